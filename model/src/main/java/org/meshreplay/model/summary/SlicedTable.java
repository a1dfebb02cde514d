package org.meshreplay.model.summary;

import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.fleet.ProxySet;

/**
 * Bloom filters of one shape, sliced by bit: row i holds position i of every filter. One load and one AND for each
 * hash then test them all. A row is padded to a power of two up to 64 bits, and to whole longs beyond.
 */
final class SlicedTable implements Persistent {
    private final BloomShape shape;
    private final int filters;
    private final int rowBits;
    private final long[] words;
    private final int[] positions = new int[BloomShape.MOST_HASHES];

    SlicedTable(BloomShape shape, int filters) {
        this.shape = shape;
        this.filters = filters;
        rowBits = rowBitsFor(filters);
        words = new long[Math.toIntExact(((long) shape.bits() * rowBits + Long.SIZE - 1) / Long.SIZE)];
    }

    static int rowBitsFor(int filters) {
        return filters > Long.SIZE ? ProxySet.wordsFor(filters) * Long.SIZE : Integer.highestOneBit(2 * filters - 1);
    }

    /** Changes one filter by the {@link DirUpdate} that starts at {@code start}. */
    void apply(int filter, byte[] message, int start) {
        long[] table = words;
        long width = rowBits;
        int entries = DirUpdate.entryCount(message, start);
        for (int i = 0; i < entries; i++) {
            int entry = DirUpdate.entry(message, start, i);
            long bit = DirUpdate.position(entry) * width + filter;
            int word = (int) (bit >>> 6);
            table[word] = (table[word] & ~(1L << bit)) | DirUpdate.value(entry) << bit;
        }
    }

    /** Overwrites {@code into} with a bitmap of the filters that have all of the object's positions. */
    void matches(long high, long low, long[] into) {
        shape.positions(high, low, positions, 0);
        into[0] = common(0) & -1L >>> Math.max(0, Long.SIZE - rowBits);
        for (int word = 1; word < rowBits >>> 6; word++) {
            into[word] = common(word);
        }
    }

    long preload(long high, long low) {
        shape.positions(high, low, positions, 0);
        return common(0);
    }

    long heapBytes() {
        return (long) words.length * Long.BYTES;
    }

    private long common(int word) {
        if (shape.hashes() == 4) {
            return row(0, word) & row(1, word) & row(2, word) & row(3, word);
        }
        long common = -1;
        for (int hash = 0; hash < shape.hashes(); hash++) {
            common &= row(hash, word);
        }
        return common;
    }

    private long row(int hash, int word) {
        long bit = (long) positions[hash] * rowBits;
        return words[(int) (bit >>> 6) + word] >>> bit;
    }

    /**
     * Writes the number of filters and the width of a saved row, and then the rows. They are saved without their padding,
     * which would keep a checkpoint's compressor busy for seconds.
     */
    @Override
    public void save(LongConsumer out) {
        out.accept(filters);
        out.accept(filters);
        if (filters == rowBits) {
            Arrays.stream(words).forEach(out);
        } else {
            pack(out);
        }
    }

    /** The rows of version 1 have their padding. */
    @Override
    public void load(LongSupplier in) {
        long savedFilters = in.getAsLong();
        long savedRowBits = in.getAsLong();
        if (savedFilters != filters || (savedRowBits != rowBits && savedRowBits != filters)) {
            throw new IllegalStateException("The saved filters are those of another fleet");
        }
        if (savedRowBits == rowBits) {
            Arrays.setAll(words, word -> in.getAsLong());
        } else {
            unpack(in);
        }
    }

    private void pack(LongConsumer out) {
        long pending = 0;
        int pendingBits = 0;
        for (long row = 0, end = (long) shape.bits() * rowBits; row < end; row += rowBits) {
            for (int first = 0; first < filters; first += Long.SIZE) {
                int width = Math.min(Long.SIZE, filters - first);
                long piece = lowest(width, words[(int) ((row + first) >>> 6)] >>> row);
                pending |= piece << pendingBits;
                pendingBits += width;
                if (pendingBits >= Long.SIZE) {
                    out.accept(pending);
                    pendingBits -= Long.SIZE;
                    pending = pendingBits == 0 ? 0 : piece >>> (width - pendingBits);
                }
            }
        }
        if (pendingBits > 0) {
            out.accept(pending);
        }
    }

    private void unpack(LongSupplier in) {
        long pending = 0;
        int pendingBits = 0;
        for (long row = 0, end = (long) shape.bits() * rowBits; row < end; row += rowBits) {
            for (int first = 0; first < filters; first += Long.SIZE) {
                int width = Math.min(Long.SIZE, filters - first);
                long piece = pending;
                if (pendingBits < width) {
                    long next = in.getAsLong();
                    piece |= next << pendingBits;
                    pending = width - pendingBits == Long.SIZE ? 0 : next >>> (width - pendingBits);
                    pendingBits += Long.SIZE;
                } else {
                    pending >>>= width;
                }
                pendingBits -= width;
                words[(int) ((row + first) >>> 6)] |= lowest(width, piece) << row;
            }
        }
    }

    private static long lowest(int count, long bits) {
        return bits & -1L >>> (Long.SIZE - count);
    }
}
