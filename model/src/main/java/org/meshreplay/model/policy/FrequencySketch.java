package org.meshreplay.model.policy;

import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Mix;
import org.meshreplay.model.Persistent;

/** About how often each object was asked for lately: a count-min sketch of 4-bit counters, which are halved now and then. */
final class FrequencySketch implements Persistent {
    private static final int ROWS = 4;
    private static final int MOST = 15;
    private static final int COUNTERS_PER_WORD = 16;

    /** The counters are halved after this many uses for each copy that the sketch is sized for. */
    private static final int USES_PER_COPY = 10;

    /** One for each copy, and a power of two. */
    private long[] words = new long[COUNTERS_PER_WORD];

    private long uses;

    /** Doubles until it suits so many copies. Each counter becomes two, so no object's count falls. */
    void growFor(int copies) {
        while (words.length < copies) {
            words = Arrays.copyOf(words, 2 * words.length);
            System.arraycopy(words, 0, words, words.length / 2, words.length / 2);
        }
    }

    /** Raises only the counters that are lowest, since the others are already too high. */
    void add(long high) {
        int least = count(high);
        for (int row = 0; row < ROWS && least < MOST; row++) {
            long hash = Mix.mix(high + row);
            words[wordOf(hash)] += counterAt(hash) == least ? 1L << shiftOf(hash) : 0;
        }
        if (++uses >= (long) USES_PER_COPY * words.length) {
            uses /= 2;
            Arrays.setAll(words, word -> words[word] >>> 1 & 0x7777_7777_7777_7777L);
        }
    }

    int count(long high) {
        int least = MOST;
        for (int row = 0; row < ROWS; row++) {
            least = Math.min(least, counterAt(Mix.mix(high + row)));
        }
        return least;
    }

    long heapBytes() {
        return (long) words.length * Long.BYTES;
    }

    @Override
    public void save(LongConsumer out) {
        out.accept(uses);
        out.accept(words.length);
        Arrays.stream(words).forEach(out);
    }

    @Override
    public void load(LongSupplier in) {
        uses = in.getAsLong();
        words = new long[Persistent.readInt(in)];
        Arrays.setAll(words, word -> in.getAsLong());
    }

    private int counterAt(long hash) {
        return (int) (words[wordOf(hash)] >>> shiftOf(hash)) & MOST;
    }

    private int wordOf(long hash) {
        return (int) hash & (words.length - 1);
    }

    private static int shiftOf(long hash) {
        return 4 * (int) (hash >>> 60);
    }
}
