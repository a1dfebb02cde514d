package org.meshreplay.model.object;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.meshreplay.model.Internal;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.request.Traits;

/** Gives each request that does not show them the mean length and fetch time so far, until its object's are consulted. */
@Internal
public final class KnownMeans implements Persistent {
    /** Beyond so many objects, the mean length is that of a sample by hash. */
    private static final int MOST_SAMPLED = 1 << 14;

    /** By the first half of the signature. */
    private final Long2LongOpenHashMap lengths = new Long2LongOpenHashMap();

    /** An object is in the sample if these bits of its signature are 0. */
    private long sampleBits;

    private long lengthSum;
    private long meanLength;
    private long fetches;
    private long fetchMicros;

    /** Takes requests in replay order. */
    public void follow(Requests ordered) {
        long[] traits = ordered.writable(Column.TRAITS);
        long[] highs = ordered.writable(Column.HIGH);
        long[] known = ordered.writable(Column.LENGTH);
        long[] fetchTimes = ordered.writable(Column.FETCH_TIME);
        for (int row = 0; row < ordered.count(); row++) {
            boolean asks = (traits[row] & Traits.ASKS_FOR_OBJECT) != 0;
            if ((traits[row] & Traits.LENGTH_GUESSED) != 0) {
                known[row] = meanLength + 1;
            } else if (asks && (highs[row] & sampleBits) == 0) {
                sample(highs[row], known[row] - 1);
            }
            if (fetchTimes[row] == 0) {
                fetchTimes[row] = fetches == 0 ? 0 : fetchMicros / fetches + 1;
            } else if (asks) {
                fetches++;
                fetchMicros += fetchTimes[row] - 1;
            }
        }
    }

    @Override
    public void save(LongConsumer out) {
        LongStream.of(fetches, fetchMicros, sampleBits, lengths.size()).forEach(out);
        lengths.long2LongEntrySet().fastForEach(entry -> {
            out.accept(entry.getLongKey());
            out.accept(entry.getLongValue());
        });
    }

    @Override
    public void load(LongSupplier in) {
        fetches = in.getAsLong();
        fetchMicros = in.getAsLong();
        sampleBits = in.getAsLong();
        for (long left = in.getAsLong(); left > 0; left--) {
            sample(in.getAsLong(), in.getAsLong());
        }
    }

    private void sample(long high, long length) {
        lengthSum += length - lengths.put(high, length);
        if (lengths.size() > MOST_SAMPLED) {
            sampleBits = sampleBits << 1 | 1;
            lengths.keySet().removeIf(kept -> (kept & sampleBits) != 0);
            lengthSum = lengths.values().longStream().sum();
        }
        meanLength = lengthSum / Math.max(1, lengths.size());
    }
}
