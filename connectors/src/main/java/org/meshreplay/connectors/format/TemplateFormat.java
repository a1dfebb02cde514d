package org.meshreplay.connectors.format;

import java.util.List;
import java.util.Map;
import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.template.Dialects;
import org.meshreplay.connectors.format.template.Template;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;

/** The format that a study gives as {@code trace.log-format}. No other is then tried. */
record TemplateFormat(Template template) implements ReadOnlyFormat {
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
        return new TemplateParser(template, reading);
    }

    private static Template compile(Object written) {
        Map<String, String> byServer = Values.TEXT.byName().parse(written);
        if (byServer.size() != 1) {
            throw new IllegalArgumentException("it must name one server");
        }
        Map.Entry<String, String> only = byServer.entrySet().iterator().next();
        return Dialects.compile(only.getKey(), only.getValue());
    }
}
