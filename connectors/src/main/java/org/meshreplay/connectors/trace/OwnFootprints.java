package org.meshreplay.connectors.trace;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.replay.Sequencer;
import org.meshreplay.model.replay.Sequencing;
import org.meshreplay.model.request.Keying;
import org.meshreplay.model.request.Requests;

/** Measures each proxy's own footprint. It takes a pass of its own, since it needs the proxies to be known. */
public final class OwnFootprints {
    private static final int BATCH_ROWS = 8192;

    private final Encoder encoder;
    private final Sequencer sequencer;
    private final int column;
    private final Footprints footprints;
    private Requests batch = new Requests(BATCH_ROWS);

    private OwnFootprints(Encoding encoding, Sequencing sequencing, int column, Footprints footprints) {
        encoder = new Encoder(encoding);
        sequencer = new Sequencer(sequencing, List.of());
        this.column = column;
        this.footprints = footprints;
    }

    /** The bytes of each of the {@code proxies} that the source assigns in {@code column}. */
    public static long[] measure(
            Trace trace, Encoding encoding, Sequencing sequencing, int column, int proxies, Keying keying)
            throws IOException {
        OwnFootprints pass = new OwnFootprints(encoding, sequencing, column, new Footprints(keying, proxies));
        trace.inOrder(pass::see);
        pass.flush();
        return IntStream.range(0, proxies).mapToLong(pass.footprints::of).toArray();
    }

    private void see(LogRecord record, Text input, long position) {
        if (encoder.assign(record, input, position) == null) {
            encoder.add(record, 0, 0, batch);
        }
        if (batch.count() == BATCH_ROWS) {
            flush();
        }
    }

    private void flush() {
        if (!batch.isEmpty()) {
            footprints.add(sequencer.next(batch).requests(), column);
            batch = new Requests(BATCH_ROWS);
        }
    }
}
