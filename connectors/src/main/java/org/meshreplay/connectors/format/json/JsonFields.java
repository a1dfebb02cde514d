package org.meshreplay.connectors.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.meshreplay.connectors.format.field.Cells;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;

/** Flattens a JSON object into named cells. A nested key's name is its path, such as {@code request.host}. */
final class JsonFields {
    private static final int MOST_UNKNOWN_KEYS = 3;

    private final KeyPath root;
    private final JsonText json = new JsonText();
    private final List<String> names = new ArrayList<>();
    private final Text values = new Text();
    private final Cells cells = new Cells();
    private int unknownKeys;

    JsonFields(Predicate<String> isWanted) {
        this.root = new KeyPath(isWanted);
    }

    static void requireEnd(JsonParser parser) throws IOException {
        if (parser.nextToken() != null) {
            throw new Rejection("the line goes on after its JSON object");
        }
    }

    List<String> names() {
        return names;
    }

    Cells cells() {
        return cells;
    }

    void read(Text line) {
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
