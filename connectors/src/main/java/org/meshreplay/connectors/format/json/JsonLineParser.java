package org.meshreplay.connectors.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.clf.CommonLogFormat;
import org.meshreplay.connectors.format.field.Binding;
import org.meshreplay.connectors.format.field.Cells;
import org.meshreplay.connectors.format.field.KnownNames;
import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Lines;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.squid.SquidFormat;
import org.meshreplay.connectors.format.value.Numbers;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;

/** Flattens a JSON object into named fields. A shipper's envelope around a log line is opened. */
final class JsonLineParser implements LineParser {
    private static final List<String> ENVELOPE_KEYS = List.of("message", "log");
    private static final List<String> SERVER_NOTE_KEYS = List.of("level", "msg");
    private static final int MOST_SHAPES = 64;
    private static final int MOST_UNKNOWN_KEYS = 3;

    private final Reading reading;
    private final Numbers numbers;
    private final KeyPath root;
    private final JsonText json = new JsonText();
    private final ExactJson exact = new ExactJson();
    private final List<String> names = new ArrayList<>();
    private final Text values = new Text();
    private final Cells cells = new Cells();
    private final Map<List<String>, Binding> bindings = new HashMap<>();
    private final boolean opensEnvelopes;
    private int unknownKeys;
    private @Nullable List<LineParser> parsersOfContent;

    JsonLineParser(Reading reading) {
        this(reading, true);
    }

    private JsonLineParser(Reading reading, boolean opensEnvelopes) {
        this.reading = reading;
        this.opensEnvelopes = opensEnvelopes;
        this.numbers = Numbers.forTable(reading.settings().decimalMark(), ',');
        this.root = new KeyPath(KnownNames.relevant(reading.settings())
                .or(ENVELOPE_KEYS::contains)
                .or(SERVER_NOTE_KEYS::contains));
    }

    @Override
    public boolean claims(Text line) {
        return Scan.startsWith(line, "{");
    }

    @Override
    public boolean parse(Text line, LogRecord into) {
        if (ExactJson.marks(line)) {
            exact.read(line, into);
            return true;
        }
        flatten(line);
        Binding binding = bindings.get(names);
        if (binding == null) {
            List<String> shape = List.copyOf(names);
            try {
                binding = new Binding(shape, Binding.Kind.JSON, numbers, reading);
            } catch (Rejection noRequest) {
                return parseOther(noRequest, into);
            }
            if (bindings.size() == MOST_SHAPES) {
                bindings.clear();
            }
            bindings.put(shape, binding);
        }
        binding.fill(cells, into);
        return true;
    }

    static void requireEnd(JsonParser parser) throws IOException {
        if (parser.nextToken() != null) {
            throw new Rejection("the line goes on after its JSON object");
        }
    }

    private boolean parseOther(Rejection noRequest, LogRecord into) {
        // Caddy and Traefik write their own notes into the same stream.
        if (names.containsAll(SERVER_NOTE_KEYS)
                && names.stream()
                        .noneMatch(name -> name.toLowerCase(Locale.ROOT).contains("status"))) {
            return false;
        }
        int cell = ENVELOPE_KEYS.stream().mapToInt(names::indexOf).max().orElse(-1);
        Text content = new Text();
        if (opensEnvelopes && cell >= 0) {
            Lines.trim(cells.bytes(), cells.from(cell), cells.to(cell), content);
        }
        for (LineParser parser : content.isEmpty() ? List.<LineParser>of() : parsersOfContent()) {
            if (parser.claims(content)) {
                return parser.parse(content, into);
            }
        }
        throw noRequest;
    }

    private List<LineParser> parsersOfContent() {
        if (parsersOfContent == null) {
            parsersOfContent = List.of(
                    new JsonLineParser(reading, false),
                    new SquidFormat().parser(reading),
                    new CommonLogFormat().parser(reading));
        }
        return parsersOfContent;
    }

    private void flatten(Text line) {
        if (!Scan.startsWith(line, "{")) {
            throw new Rejection("the line is not a JSON object");
        }
        names.clear();
        unknownKeys = 0;
        values.clear();
        cells.clear();
        try (JsonParser parser = json.open(line)) {
            parser.nextToken();
            readObject(parser, root);
            requireEnd(parser);
        } catch (IOException fault) {
            throw JsonText.rejection(fault);
        }
        cells.over(values.bytes());
    }

    private void readObject(JsonParser parser, KeyPath parent) throws IOException {
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            KeyPath path = parent.child(key);
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_OBJECT && path.mayHoldFields()) {
                readObject(parser, path);
            } else if (path.isRelevant()) {
                readValue(parser, path);
            } else {
                parser.skipChildren();
                noteUnknown(parent, path);
            }
        }
    }

    /** A few unknown keys are kept by name, to show that there are some. More would make every line a new shape. */
    private void noteUnknown(KeyPath parent, KeyPath path) {
        if (parent.equals(root) && unknownKeys++ < MOST_UNKNOWN_KEYS && path.mayHoldFields()) {
            names.add(path.name());
            cells.add(0, 0);
        }
    }

    /** The items of an array, as Caddy logs a header's values, are joined with commas. */
    private void readValue(JsonParser parser, KeyPath path) throws IOException {
        int from = values.length();
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                appendScalar(parser, values.length() > from ? values.append(',') : values);
            }
        } else {
            appendScalar(parser, values);
        }
        int to = values.length();
        while (to > from && values.bytes()[to - 1] == ' ') {
            to--;
        }
        names.add(path.name());
        cells.add(Scan.skipBlanks(values.bytes(), from, to), to);
    }

    private static void appendScalar(JsonParser parser, Text out) throws IOException {
        if (parser.currentToken().isStructStart()) {
            parser.skipChildren();
        } else if (parser.currentToken() != JsonToken.VALUE_NULL) {
            JsonText.append(out, parser);
        }
    }
}
