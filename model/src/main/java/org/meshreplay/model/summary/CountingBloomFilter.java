package org.meshreplay.model.summary;

import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.Preloads;

/**
 * A Bloom filter with a 4-bit counter behind each bit, so that objects can be removed. A counter that reaches 15 stays
 * there. Beside each counter lies the bit as last published, so that one cache miss serves both.
 */
public final class CountingBloomFilter implements Summary.BySlot {
    private static final int CELL_BITS = 5;
    private static final int CELLS_PER_WORD = 12;
    private static final int SATURATED = 15;
    private static final int PUBLISHED = 16;
    private static final int CHANGES_PER_PACKET = 360;
    private static final int WORDS_PER_LINE = 8;
    private static final int FLIPS_PRELOADED = 256;

    /** A megabyte, which is about what a core keeps close. */
    private static final int MOST_WORDS_PRELOADED = 1 << 17;

    private final BloomShape shape;
    private final long[] words;
    private final int[] positions = new int[BloomShape.MOST_HASHES];

    /** The positions whose bit has flipped since the last publication, some of them back again. */
    private int[] flipped = new int[2 * BloomShape.MOST_HASHES];

    private int flippedCount;

    /** Whether {@link #flipped} is incomplete, so that publishing must look at every position. */
    private boolean lostTrack;

    private int changed;

    public CountingBloomFilter(BloomShape shape) {
        this.shape = shape;
        words = new long[shape.bits() / CELLS_PER_WORD + 1];
    }

    @Override
    public void add(long high, long low, long host) {
        count(high, low, 1, 0);
    }

    @Override
    public void remove(long high, long low, long host) {
        count(high, low, -1, 1);
    }

    /** Has no branch on a counter's value, which no processor could predict. */
    private void count(long high, long low, int step, int flipsAt) {
        makeRoomForFlips();
        shape.positions(high, low, positions, 0);
        int flips = flippedCount;
        int difference = 0;
        for (int i = 0; i < shape.hashes(); i++) {
            int position = positions[i];
            int word = position / CELLS_PER_WORD;
            int shift = (position - word * CELLS_PER_WORD) * CELL_BITS;
            int cell = (int) (words[word] >>> shift);
            int counter = cell & SATURATED;
            words[word] += (long) (step & (counter - SATURATED) >> 31) << shift;
            int flip = ((counter ^ flipsAt) - 1) >>> 31;
            flipped[flips] = position;
            flips += flip;
            difference += flip * (1 - (cell >> 3 & 2));
        }
        flippedCount = flips;
        changed += step * difference;
    }

    @Override
    public long preload(long high, long low) {
        shape.positions(high, low, positions, 0);
        long sum = 0;
        for (int i = 0; i < shape.hashes(); i++) {
            sum += words[positions[i] / CELLS_PER_WORD];
        }
        return sum;
    }

    @Override
    public boolean preloadAll(int changes) {
        if ((long) changes * shape.hashes() < words.length / WORDS_PER_LINE / 2
                || words.length > MOST_WORDS_PRELOADED) {
            return false;
        }
        long sum = 0;
        for (int word = 0; word < words.length; word += WORDS_PER_LINE) {
            sum += words[word];
        }
        Preloads.keep(sum);
        return true;
    }

    int counter(int position) {
        return cell(position) & SATURATED;
    }

    @Override
    public void restart() {
        for (int position = 0; position < shape.bits(); position++) {
            setCell(position, cell(position) & PUBLISHED);
        }
        recount();
    }

    @Override
    public int changed() {
        return changed;
    }

    @Override
    public int changesPerPacket() {
        return CHANGES_PER_PACKET;
    }

    @Override
    public long deltaBytes() {
        return DirUpdate.HEADER_BYTES + (long) DirUpdate.ENTRY_BYTES * changed;
    }

    @Override
    public long wholeBytes() {
        return DirUpdate.wholeBytes(shape);
    }

    @Override
    public long heldBytes() {
        return shape.bytes();
    }

    @Override
    public long ownBytes() {
        return (shape.bits() + 1L) / 2;
    }

    @Override
    public void publish(SlotSink sink) {
        int candidates = lostTrack ? shape.bits() : flippedCount;
        boolean preloading = !lostTrack && words.length > MOST_WORDS_PRELOADED;
        for (int i = 0; i < candidates; i++) {
            if (preloading && i % FLIPS_PRELOADED == 0) {
                preloadFlips(i, Math.min(candidates, i + FLIPS_PRELOADED));
            }
            int position = lostTrack ? i : flipped[i];
            int cell = cell(position);
            if (hasChanged(cell)) {
                words[position / CELLS_PER_WORD] ^= (long) PUBLISHED << (position % CELLS_PER_WORD * CELL_BITS);
                sink.accept(position, 0, cell < PUBLISHED);
            }
        }
        flippedCount = 0;
        lostTrack = false;
        changed = 0;
    }

    @Override
    public long heapBytes() {
        return (long) words.length * Long.BYTES + (long) flipped.length * Integer.BYTES;
    }

    /** Writes twelve positions to a long from the low end, each as its counter plus 16 if it is published as set. */
    @Override
    public void save(LongConsumer out) {
        for (long word : words) {
            out.accept(word);
        }
        out.accept(changed);
    }

    @Override
    public void load(LongSupplier in) {
        Arrays.setAll(words, word -> in.getAsLong());
        changed = Persistent.readInt(in);
        lostTrack = true;
    }

    private void preloadFlips(int from, int to) {
        long sum = 0;
        for (int i = from; i < to; i++) {
            sum += words[flipped[i] / CELLS_PER_WORD];
        }
        Preloads.keep(sum);
    }

    private void recount() {
        changed = (int) IntStream.range(0, shape.bits())
                .filter(position -> hasChanged(cell(position)))
                .count();
        lostTrack = true;
    }

    private static boolean hasChanged(int cell) {
        return cell != 0 && cell <= PUBLISHED;
    }

    private int cell(int position) {
        return (int) (words[position / CELLS_PER_WORD] >>> (position % CELLS_PER_WORD * CELL_BITS))
                & (PUBLISHED | SATURATED);
    }

    private void setCell(int position, int cell) {
        words[position / CELLS_PER_WORD] ^= (long) (cell(position) ^ cell) << (position % CELLS_PER_WORD * CELL_BITS);
    }

    private void makeRoomForFlips() {
        if (flippedCount + BloomShape.MOST_HASHES <= flipped.length) {
            return;
        }
        if (flipped.length < shape.bits() / 16) {
            flipped = Arrays.copyOf(flipped, 2 * flipped.length);
        } else {
            lostTrack = true;
            flippedCount = 0;
        }
    }
}
