package org.meshreplay.model.object;

import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.meshreplay.model.Internal;
import org.meshreplay.model.Mix;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.Preloads;
import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.cache.Copies;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.request.Traits;

/** Describes each request from its own line and the earlier ones for its object, at any proxy. */
@Internal
public final class ObjectTable implements Persistent {
    // What is known of an object. Each is as in its column, so 0 is absent.
    private static final int LENGTH = 0;
    private static final int VERSION = 1;
    private static final int EARLIER_VERSION = 2;
    private static final int LIFETIME = 3;
    private static final int FETCH_TIME = 4;

    /** The time plus one; 0 in a free slot. */
    private static final int LAST_SEEN = 5;

    private static final int STRIDE = 6;

    /** The forgotten objects are removed this many times in the time that one is remembered. */
    private static final int SWEEPS = 8;

    private final long memoryMicros;
    private final Copies objects = new Copies();
    private long[] known = {};
    private long lastSweep;

    /** An object that no line has shown for {@code memoryMicros} is new again. */
    public ObjectTable(long memoryMicros) {
        this.memoryMicros = memoryMicros;
    }

    /** Completes requests that are in replay order, and to which {@link KnownMeans} has given its means. */
    public void describe(Requests requests) {
        Lines lines = new Lines(requests);
        for (int from = 0; from < requests.count(); from += Cache.MOST_PRELOADED) {
            int to = Math.min(requests.count(), from + Cache.MOST_PRELOADED);
            preload(lines.highs, from, to);
            for (int row = from; row < to; row++) {
                if ((lines.traits[row] & Traits.ASKS_FOR_OBJECT) != 0) {
                    lines.describe(row);
                }
            }
        }
        if (!requests.isEmpty()) {
            sweep(lines.times[requests.count() - 1]);
        }
    }

    public int count() {
        return objects.count();
    }

    public long heapBytes() {
        return objects.heapBytes() + (long) known.length * Long.BYTES;
    }

    @Override
    public void save(LongConsumer out) {
        out.accept(objects.count());
        slots().forEach(slot -> {
            out.accept(objects.high(slot));
            out.accept(objects.low(slot));
            Arrays.stream(known, slot * STRIDE, (slot + 1) * STRIDE).forEach(out);
        });
    }

    @Override
    public void load(LongSupplier in) {
        for (long left = in.getAsLong(); left > 0; left--) {
            int at = add(in.getAsLong(), in.getAsLong()) * STRIDE;
            for (int field = 0; field < STRIDE; field++) {
                known[at + field] = in.getAsLong();
            }
        }
    }

    /** The columns of one batch. */
    private final class Lines {
        private final Requests requests;
        private final long[] times;
        private final long[] highs;
        private final long[] lows;
        private final long[] traits;
        private final long[] lengths;
        private final long[] versions;
        private final long[] fetchTimes;

        Lines(Requests requests) {
            this.requests = requests;
            times = requests.writable(Column.TIME);
            highs = requests.writable(Column.HIGH);
            lows = requests.writable(Column.LOW);
            traits = requests.writable(Column.TRAITS);
            lengths = requests.writable(Column.LENGTH);
            versions = requests.writable(Column.VERSION);
            fetchTimes = requests.writable(Column.FETCH_TIME);
        }

        void describe(int row) {
            int at = find(highs[row], lows[row], times[row]);
            boolean showsLength = (traits[row] & Traits.LENGTH_GUESSED) == 0;
            long version = versions[row] == 0 && showsLength ? Mix.mix(lengths[row]) : versions[row];
            traits[row] |= versions[row] == 0 ? Traits.VERSION_IS_LENGTH : 0;
            // The version before the newest came from an old copy.
            if (version == 0 || version != known[at + EARLIER_VERSION]) {
                learn(at, row, version, showsLength);
            }
            versions[row] = known[at + VERSION];
            requests.set(Column.TTL, row, known[at + LIFETIME]);
            if ((traits[row] & Traits.SHOWS_FETCH) == 0 && known[at + FETCH_TIME] != 0) {
                fetchTimes[row] = known[at + FETCH_TIME];
            }
            if (known[at + LENGTH] == 0) {
                long sent = Math.max(requests.get(Column.SIZE, row), requests.get(Column.RANGE_LAST, row));
                lengths[row] = Math.max(lengths[row], Math.max(sent, requests.get(Column.RANGE_FIRST, row)) + 1);
            } else {
                lengths[row] = known[at + LENGTH];
                traits[row] &= ~Traits.LENGTH_GUESSED;
                traits[row] |= requests.get(Column.RANGE_FIRST, row) >= lengths[row] ? Traits.BAD_RANGE : 0;
            }
        }

        private void learn(int at, int row, long version, boolean showsLength) {
            if (version != 0 && version != known[at + VERSION]) {
                known[at + EARLIER_VERSION] = known[at + VERSION];
                known[at + VERSION] = version;
            }
            if (showsLength) {
                known[at + LENGTH] = lengths[row];
            }
            // A 304 need not repeat the lifetime.
            long lifetime = requests.get(Column.TTL, row);
            if (lifetime != 0 || (traits[row] & Traits.NOT_MODIFIED) == 0) {
                known[at + LIFETIME] = lifetime;
            }
            if ((traits[row] & Traits.SHOWS_FETCH) != 0) {
                known[at + FETCH_TIME] = fetchTimes[row];
            }
        }
    }

    /** Where the object's row starts. */
    private int find(long high, long low, long time) {
        int slot = objects.find(high, low);
        int at = (slot == Copies.NONE ? add(high, low) : slot) * STRIDE;
        if (slot == Copies.NONE || isForgotten(slot, time)) {
            Arrays.fill(known, at, at + STRIDE, 0);
        }
        known[at + LAST_SEEN] = time + 1;
        return at;
    }

    private int add(long high, long low) {
        int slot = objects.add(high, low, 0);
        if (known.length < objects.capacity() * STRIDE) {
            known = Arrays.copyOf(known, objects.capacity() * STRIDE);
        }
        return slot;
    }

    private boolean isForgotten(int slot, long now) {
        return now - known[slot * STRIDE + LAST_SEEN] + 1 >= memoryMicros;
    }

    /** It frees memory and changes no description, so it does not matter when it runs. */
    private void sweep(long now) {
        if (now - lastSweep > memoryMicros / SWEEPS) {
            lastSweep = now;
            slots().filter(slot -> isForgotten(slot, now)).forEach(slot -> {
                objects.remove(slot);
                known[slot * STRIDE + LAST_SEEN] = 0;
            });
        }
    }

    private IntStream slots() {
        return IntStream.range(0, known.length / STRIDE).filter(slot -> known[slot * STRIDE + LAST_SEEN] != 0);
    }

    private void preload(long[] highs, int from, int to) {
        if (objects.count() > 0) {
            int[] slots = objects.likelySlots(highs, from, to);
            long sum = 0;
            for (int i = 0; i < to - from; i++) {
                sum += objects.preloadCopy(slots[i]) + known[slots[i] * STRIDE] + known[slots[i] * STRIDE + LAST_SEEN];
            }
            Preloads.keep(sum);
        }
    }
}
