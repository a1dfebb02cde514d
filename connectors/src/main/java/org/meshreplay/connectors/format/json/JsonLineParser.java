package org.meshreplay.connectors.format.json;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.clf.CommonLogFormat;
import org.meshreplay.connectors.format.field.Binding;
import org.meshreplay.connectors.format.field.KnownNames;
import org.meshreplay.connectors.format.field.Role;
import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.line.Syslog;
import org.meshreplay.connectors.format.squid.SquidFormat;
import org.meshreplay.connectors.format.value.Numbers;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;

/** Reads a JSON object by the names of its keys. A shipper's envelope around a log line is opened. */
final class JsonLineParser implements LineParser {
    private static final List<String> SERVER_NOTE_KEYS = List.of("level", "msg");
    private static final int MOST_SHAPES = 256;

    private final Reading reading;
    private final Numbers numbers;
    private final JsonFields fields;
    private final JsonFields allFields = new JsonFields(key -> true);
    private final ExactJson exact = new ExactJson();
    /** Null for the keys of an object that is no request. */
    private final Map<List<String>, @Nullable Binding> bindings = new HashMap<>();

    private final @Nullable Envelopes envelopes;
    private final Text lastLine = new Text();
    private @Nullable Binding lastBinding;

    JsonLineParser(Reading reading) {
        this(
                reading,
                new Envelopes(List.of(
                        new Syslog(new JsonLineParser(reading, null), reading),
                        new SquidFormat().parser(reading),
                        new CommonLogFormat().parser(reading))));
    }

    private JsonLineParser(Reading reading, @Nullable Envelopes envelopes) {
        this.reading = reading;
        this.envelopes = envelopes;
        this.numbers = Numbers.forTable(reading.settings().decimalMark(), ',');
        this.fields = new JsonFields(
                KnownNames.relevant(reading.settings()).or(Envelopes::matters).or(SERVER_NOTE_KEYS::contains));
    }

    @Override
    public boolean claims(Text line) {
        return Scan.startsWith(line, "{");
    }

    @Override
    public boolean parse(Text line, LogRecord into) {
        lastLine.view(line);
        lastBinding = null;
        if (ExactJson.marks(line)) {
            exact.read(line, into);
            return true;
        }
        fields.read(line);
        Binding binding = binding();
        // A shipper has a time too, and the path of the file that it read.
        if (envelopes != null && (binding == null || !binding.has(Role.SIZE)) && envelopes.holdsALine(fields)) {
            return envelopes.parseContent(fields, into);
        }
        if (binding == null && isServerNote()) {
            return false;
        }
        if (binding == null) {
            throw withAllKeys(new Rejection("the object is no request"), line);
        }
        try {
            binding.fill(fields.cells(), into);
        } catch (Rejection rejection) {
            throw Binding.lacksAField(rejection) ? withAllKeys(rejection, line) : rejection;
        }
        lastBinding = binding;
        return true;
    }

    @Override
    public void describe(LogRecord record, LogDescription into) {
        into.linesVary();
        if (ExactJson.marks(lastLine)) {
            into.heed("exclude-clients");
        } else if (lastBinding != null) {
            allFields.read(lastLine);
            for (int cell = 0; cell < allFields.names().size(); cell++) {
                into.seeField(allFields.names().get(cell), allFields.cells().text(cell));
            }
            lastBinding.describe(fields.cells(), into);
        } else {
            requireNonNull(envelopes).describe(record, into);
        }
    }

    private @Nullable Binding binding() {
        Binding known = bindings.get(fields.names());
        if (known == null && !bindings.containsKey(fields.names())) {
            List<String> shape = List.copyOf(fields.names());
            try {
                known = new Binding(shape, Binding.Kind.JSON, numbers, reading);
            } catch (Rejection noRequest) {
                // It may be an envelope, of which more will come.
            }
            if (bindings.size() == MOST_SHAPES) {
                bindings.clear();
            }
            bindings.put(shape, known);
        }
        return known;
    }

    /** Caddy and Traefik write their own notes into the same stream. */
    private boolean isServerNote() {
        return fields.names().containsAll(SERVER_NOTE_KEYS)
                && fields.names().stream()
                        .noneMatch(name -> name.toLowerCase(Locale.ROOT).contains("status"));
    }

    /** Most keys are passed over, so the line is read once more for a message that can list them. */
    private Rejection withAllKeys(Rejection otherwise, Text line) {
        try {
            allFields.read(line);
            new Binding(List.copyOf(allFields.names()), Binding.Kind.JSON, numbers, reading)
                    .fill(allFields.cells(), new LogRecord());
            return otherwise;
        } catch (Rejection inFull) {
            return inFull;
        }
    }
}
