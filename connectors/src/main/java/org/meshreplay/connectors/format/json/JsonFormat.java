package org.meshreplay.connectors.format.json;

import java.util.List;
import org.meshreplay.connectors.format.TextFormat;
import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.line.Syslog;

/** One JSON object per request. */
public final class JsonFormat implements TextFormat {
    @Override
    public String name() {
        return "json";
    }

    @Override
    public List<String> endings() {
        return List.of(".jsonl", ".ndjson", ".json");
    }

    @Override
    public LineParser parser(Reading reading) {
        return new Syslog(new JsonLineParser(reading), reading);
    }

    @Override
    public String remedy() {
        return "Name the keys in `trace.columns`, a nested one by its whole path, such as {time: when, url: req.path, size: resp.length}.";
    }

    @Override
    public Encoder encoder() {
        return (record, out) -> {
            ExactJson.write(record, out);
            out.append('\n');
        };
    }
}
