package org.meshreplay.connectors.format.json;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.field.Cells;
import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Lines;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.Internal;

/** Lets a log's lines stand in the JSON of a shipper, such as Filebeat or Fluent Bit, which may also name their machine. */
@Internal
public final class Envelopes implements LineParser {
    private static final List<String> CONTENT_KEYS =
            List.of("message", "log", "MESSAGE", "event.original", "textPayload");
    private static final List<String> MACHINE_KEYS = List.of(
            "kubernetes.pod_name",
            "kubernetes.pod.name",
            "resource.labels.pod_name",
            "host.name",
            "host.hostname",
            "agent.name",
            "agent.hostname",
            "beat.hostname",
            "hostname",
            "host",
            "_HOSTNAME",
            "container_name",
            "container.name");

    private final List<LineParser> parsers;
    private final JsonFields fields = new JsonFields(Envelopes::matters);
    private final Text content = new Text();
    private @Nullable LineParser claimant;
    private String machineKey = "";

    /** Takes the parsers to which an envelope's content is offered. */
    public Envelopes(List<LineParser> parsers) {
        this.parsers = parsers;
    }

    static boolean matters(String key) {
        return CONTENT_KEYS.contains(key) || MACHINE_KEYS.contains(key);
    }

    @Override
    public boolean claims(Text line) {
        try {
            fields.read(line);
        } catch (Rejection notJson) {
            return false;
        }
        return holdsALine(fields);
    }

    @Override
    public boolean parse(Text line, LogRecord into) {
        if (!claims(line)) {
            throw new Rejection(
                    "the line is no JSON object with a log's line under one of " + String.join(", ", CONTENT_KEYS));
        }
        return parseContent(fields, into);
    }

    @Override
    public void describe(LogRecord record, LogDescription into) {
        requireNonNull(claimant).describe(record, into);
        if (!machineKey.isEmpty()) {
            into.use("machine", machineKey, "", record.machine.toString());
        }
    }

    boolean holdsALine(JsonFields object) {
        Cells cells = object.cells();
        for (String key : CONTENT_KEYS) {
            int cell = object.names().indexOf(key);
            if (cell < 0) {
                continue;
            }
            Lines.trim(cells.bytes(), cells.from(cell), cells.to(cell), content);
            for (LineParser parser : parsers) {
                if (!content.isEmpty() && parser.claims(content)) {
                    claimant = parser;
                    return true;
                }
            }
        }
        return false;
    }

    /** Reads the line that {@link #holdsALine} has just found in this object. */
    boolean parseContent(JsonFields object, LogRecord into) {
        boolean isRequest = requireNonNull(claimant).parse(content, into);
        Cells cells = object.cells();
        machineKey = "";
        for (int i = 0; i < MACHINE_KEYS.size() && into.machine.isEmpty(); i++) {
            int cell = object.names().indexOf(MACHINE_KEYS.get(i));
            if (cells.has(cell)) {
                into.machine.view(cells.bytes(), cells.from(cell), cells.to(cell));
                machineKey = MACHINE_KEYS.get(i);
            }
        }
        return isRequest;
    }
}
