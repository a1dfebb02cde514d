package org.meshreplay.model.summary;

import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.request.Request;

/** One proxy's Bloom filter as a plain bitmap. */
public final class Digest implements Persistent {
    private final BloomShape shape;
    private final long[] words;
    private final int[] positions;

    private Digest(BloomShape shape, long[] words) {
        this.shape = shape;
        this.words = words;
        positions = new int[Math.max(4, shape.hashes())];
    }

    public static Digest empty(BloomShape shape) {
        return new Digest(shape, new long[shape.bits() / Long.SIZE + 1]);
    }

    public Digest copy() {
        return new Digest(shape, words.clone());
    }

    public boolean matches(Request request) {
        shape.positions(request.high(), request.low(), positions, 0);
        long all = 1;
        for (int hash = 0; hash < shape.hashes(); hash++) {
            all &= words[positions[hash] >>> 6] >>> positions[hash];
        }
        return all != 0;
    }

    /** The size of the update that carries this digest. */
    public long wholeBytes() {
        return DirUpdate.wholeBytes(shape);
    }

    void set(int position, long value) {
        words[position >>> 6] = (words[position >>> 6] & ~(1L << position)) | value << position;
    }

    @Override
    public void save(LongConsumer out) {
        Arrays.stream(words).forEach(out);
    }

    @Override
    public void load(LongSupplier in) {
        Arrays.setAll(words, word -> in.getAsLong());
    }

    public void saveWithShape(LongConsumer out) {
        out.accept(shape.bits());
        out.accept(shape.hashes());
        save(out);
    }

    public static Digest loadWithShape(LongSupplier in) {
        Digest digest = empty(new BloomShape(Persistent.readInt(in), Persistent.readInt(in)));
        digest.load(in);
        return digest;
    }
}
