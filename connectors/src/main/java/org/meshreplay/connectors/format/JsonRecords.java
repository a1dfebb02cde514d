package org.meshreplay.connectors.format;

import java.util.Arrays;
import org.meshreplay.connectors.format.json.ExactJson;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;

/** The form in which requests are published to a topic. */
public final class JsonRecords {
    private JsonRecords() {}

    /** One JSON object that {@link RecordParser} reads back to an equal record, whatever its settings. */
    public static byte[] write(LogRecord record) {
        Text out = new Text();
        ExactJson.write(record, out);
        return Arrays.copyOfRange(out.bytes(), out.start(), out.end());
    }
}
