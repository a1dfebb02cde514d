package org.meshreplay.connectors.trace;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.meshreplay.model.replay.Sequencer;
import org.meshreplay.model.replay.Sequencing;
import org.meshreplay.model.request.Keying;

/** Measures each proxy's own footprint. It takes a pass of its own, since it needs the proxies to be known. */
public final class OwnFootprints {
    private OwnFootprints() {}

    /** The bytes of each of the {@code proxies} that the source assigns in {@code column}. */
    public static long[] measure(
            Trace trace, Encoding encoding, Sequencing sequencing, int column, int proxies, Keying keying)
            throws IOException {
        Sequencer sequencer = new Sequencer(sequencing, List.of());
        Footprints footprints = new Footprints(keying, proxies);
        Batches.of(
                trace, encoding, batch -> footprints.add(sequencer.next(batch).requests(), column));
        return IntStream.range(0, proxies).mapToLong(footprints::of).toArray();
    }
}
