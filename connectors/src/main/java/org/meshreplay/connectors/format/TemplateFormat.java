package org.meshreplay.connectors.format;

import java.util.List;
import java.util.Map;
import org.meshreplay.connectors.format.json.Envelopes;
import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Lines;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.line.Syslog;
import org.meshreplay.connectors.format.template.Dialects;
import org.meshreplay.connectors.format.template.Template;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;

/** The format that a study gives as {@code trace.log-format}. No other is then tried. */
record TemplateFormat(Template template) implements ReadOnlyFormat {
    static final String ADVICE = "If the server has a format of its own, give it as `trace.log-format`, such as"
            + " {nginx: '$remote_addr [$time_local] \"$request\" $status $body_bytes_sent'}. The servers are "
            + String.join(", ", Dialects.names()) + ".";
    static final Option<Template> OPTION = new Option<>(
            "log-format",
            new ValueType<>(
                    ValueType.Shape.MAP,
                    "a server and its format string, such as {nginx: '$remote_addr [$time_local] \"$request\" $status $body_bytes_sent'}",
                    List.of(),
                    TemplateFormat::compile),
            null,
            "The server's own format string, under one of " + String.join(", ", Dialects.names()) + ".");

    @Override
    public String name() {
        return template.server() + " log-format";
    }

    @Override
    public LineParser parser(Reading reading) {
        return new Parser(new TemplateParser(template, reading), reading);
    }

    @Override
    public String remedy() {
        return "Compare `trace.log-format` with the configuration under which the server wrote this file.";
    }

    private static Template compile(Object written) {
        Map<String, String> byServer = Values.TEXT.byName().parse(written);
        if (byServer.size() != 1) {
            throw new IllegalArgumentException("it must name one server");
        }
        Map.Entry<String, String> only = byServer.entrySet().iterator().next();
        return Dialects.compile(only.getKey(), only.getValue());
    }

    /** Takes every line, bare or wrapped, so that one that does not fit is told why. */
    private static final class Parser implements LineParser {
        private final TemplateParser bare;
        private final LineParser prefixed;
        private final LineParser enveloped;
        private LineParser last;

        Parser(TemplateParser bare, Reading reading) {
            this.bare = bare;
            this.prefixed = new Syslog(bare, reading, bare.mayStartLikeAPrefix());
            this.enveloped = new Envelopes(List.of(new Syslog(bare, reading, true)));
            this.last = prefixed;
        }

        @Override
        public boolean claims(Text line) {
            return !Lines.isComment(line);
        }

        @Override
        public boolean parse(Text line, LogRecord into) {
            bare.countColumnsIn(line);
            last = line.bytes()[line.start()] == '{' && !bare.claims(line) && enveloped.claims(line)
                    ? enveloped
                    : prefixed;
            return last.parse(line, into);
        }

        @Override
        public void describe(LogRecord record, LogDescription into) {
            last.describe(record, into);
        }
    }
}
