package org.meshreplay.connectors.format.ids;

import java.util.List;
import org.meshreplay.connectors.format.TextFormat;
import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Lines;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.line.Tokens;
import org.meshreplay.connectors.format.line.Words;
import org.meshreplay.connectors.format.value.Decimals;
import org.meshreplay.connectors.format.value.Numbers;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.Classifier;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.request.RequestClass;

/** Lines of {@code time id size}, separated by blanks. */
public final class IdsFormat implements TextFormat {
    private static final String NAME = "ids";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<String> endings() {
        return List.of(".tr");
    }

    @Override
    public String remedy() {
        return "If it is a table with no header, list its columns in `trace.fields`, such as [time, url, size, other]. "
                + TextFormat.super.remedy();
    }

    @Override
    public LineParser parser(Reading reading) {
        return new Parser(reading);
    }

    /** An uncacheable request gets size 0, which is all that the format has to say so. */
    @Override
    public Encoder encoder() {
        return (record, out) -> {
            Decimals.appendSeconds(out, record.time).append(' ');
            if (record.id > 0) {
                out.appendNumber(record.id);
            } else {
                Words.appendUrl(out, record);
            }
            boolean cacheable = Classifier.classOf(record, false) == RequestClass.CACHEABLE;
            out.append(' ').appendNumber(cacheable ? record.size : 0).append('\n');
        };
    }

    private static final class Parser implements LineParser {
        private final Tokens words = new Tokens();
        private final Reading reading;
        private boolean sawOtherHeader;

        Parser(Reading reading) {
            this.reading = reading;
        }

        @Override
        public boolean claims(Text line) {
            byte[] bytes = line.bytes();
            words.reset(bytes, line.start(), line.end());
            boolean startsWithTime = words.next() && Numbers.isNumber(bytes, words.start(), words.end());
            if (!words.advance(2) || Lines.isComment(line)) {
                return false;
            }
            boolean hasSize = Numbers.digits(bytes, words.start(), words.end()) >= 0;
            // Under a header of three unknown names, the columns could be in any order.
            sawOtherHeader |= !startsWithTime
                    && !words.next()
                    && reading.remembers()
                    && !reading.settings().format().equals(NAME);
            return startsWithTime && hasSize && !sawOtherHeader;
        }

        @Override
        public boolean parse(Text line, LogRecord into) {
            if (Lines.isComment(line)) {
                return false;
            }

            byte[] bytes = line.bytes();
            words.reset(bytes, line.start(), line.end());
            words.require("time");
            into.time = reading.timestamps().micros(bytes, words.start(), words.end(), Numbers.PLAIN, null);
            words.require("id");
            into.url.view(bytes, words.start(), words.end());
            words.require("size");
            into.size = Numbers.PLAIN.size(bytes, words.start(), words.end());
            if (words.next()) {
                throw new Rejection("the line has more than the three words of `time id size`");
            }
            return true;
        }

        @Override
        public void describe(LogRecord record, LogDescription into) {
            into.use(
                    "time",
                    "word 1",
                    "",
                    Decimals.appendSeconds(new Text(), record.time).toString());
            into.use("URL", "word 2", "", record.url.toString());
            into.use("size", "word 3", "", Long.toString(record.size));
            into.heed("time-unit");
        }
    }
}
