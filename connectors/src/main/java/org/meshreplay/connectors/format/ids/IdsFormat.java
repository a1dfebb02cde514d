package org.meshreplay.connectors.format.ids;

import java.util.List;
import org.meshreplay.connectors.format.TextFormat;
import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.line.Tokens;
import org.meshreplay.connectors.format.line.Words;
import org.meshreplay.connectors.format.value.Decimals;
import org.meshreplay.connectors.format.value.Numbers;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.format.value.Timestamps;
import org.meshreplay.connectors.record.Classifier;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.request.RequestClass;

/** Lines of {@code time id size}, separated by blanks. */
public final class IdsFormat implements TextFormat {
    @Override
    public String name() {
        return "ids";
    }

    @Override
    public List<String> endings() {
        return List.of(".tr");
    }

    @Override
    public LineParser parser(Reading reading) {
        return new Parser(reading.timestamps());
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
        private final Timestamps timestamps;

        Parser(Timestamps timestamps) {
            this.timestamps = timestamps;
        }

        /** Only three words will do: among more, nothing shows which is the size. */
        @Override
        public boolean claims(Text line, LogRecord scratch) {
            byte[] bytes = line.bytes();
            words.reset(bytes, line.start(), line.end());
            return words.next()
                    && Scan.isDigit(bytes[words.start()])
                    && Scan.find(bytes, words.start(), words.end(), ',') == words.end()
                    && words.advance(2)
                    && Numbers.digits(bytes, words.start(), words.end()) >= 0
                    && hasNoMoreWords()
                    && parse(line, scratch);
        }

        private boolean hasNoMoreWords() {
            if (words.next()) {
                throw new Rejection("the line has more than the three words of `time id size`");
            }
            return true;
        }

        @Override
        public boolean parse(Text line, LogRecord into) {
            byte[] bytes = line.bytes();
            words.reset(bytes, line.start(), line.end());
            words.require("time");
            into.time = timestamps.micros(bytes, words.start(), words.end(), Numbers.PLAIN, null);
            words.require("id");
            into.url.view(bytes, words.start(), words.end());
            words.require("size");
            into.size = Numbers.PLAIN.size(bytes, words.start(), words.end());
            return hasNoMoreWords();
        }
    }
}
