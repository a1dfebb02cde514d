package org.meshreplay.connectors.trace;

import java.io.IOException;
import java.util.function.Consumer;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.request.Requests;

/** Turns what {@link Trace#inOrder} visits into batches. */
final class Batches {
    private static final int ROWS = 8192;

    private final Encoder encoder;
    private final Consumer<Requests> out;
    private Requests batch = new Requests(ROWS);

    private Batches(Encoding encoding, Consumer<Requests> out) {
        encoder = new Encoder(encoding);
        this.out = out;
    }

    static void of(Trace trace, Encoding encoding, Consumer<Requests> out) throws IOException {
        Batches batches = new Batches(encoding, out);
        trace.inOrder(batches::see);
        batches.flush();
    }

    private void see(LogRecord record, Text input, long position) {
        if (encoder.assign(record, input, position) == null) {
            encoder.add(record, 0, 0, batch);
        }
        if (batch.count() == ROWS) {
            flush();
        }
    }

    private void flush() {
        if (!batch.isEmpty()) {
            out.accept(batch);
            batch = new Requests(ROWS);
        }
    }
}
