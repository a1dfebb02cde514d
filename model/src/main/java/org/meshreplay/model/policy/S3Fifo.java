package org.meshreplay.model.policy;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/**
 * Three FIFO queues. New copies prove themselves in a small one, those that do move to the main one, and a ghost
 * queue remembers those that did not, so that they enter the main one if they return (Yang et al., SOSP 2023).
 */
final class S3Fifo implements Policy {
    static final PolicyType TYPE =
            new PolicyType("s3-fifo", "A small queue filters out objects that are used once.", S3Fifo::new);

    private static final int MOST_HITS = 3;
    private static final int HITS_TO_PROMOTE = 2;
    private static final int IN_MAIN = 4;

    private final Context cache;
    private final long smallShare;
    private final long ghostShare;
    private final CopyQueue small;
    private final CopyQueue main;
    private final SignatureQueue ghost = new SignatureQueue();

    /** Each copy's hits, plus {@link #IN_MAIN} if it is there. */
    private final Marks marks;

    private long mainBytes;
    private long ghostBytes;
    private boolean cameFromGhost;

    S3Fifo(Context cache) {
        this.cache = cache;
        smallShare = cache.capacity() / 10;
        ghostShare = cache.capacity() - (cache.capacity() + 9) / 10;
        small = new CopyQueue(cache.copies());
        main = new CopyQueue(cache.copies());
        marks = new Marks(cache.copies());
    }

    @Override
    public void onHit(int slot) {
        marks.set(slot, marks.get(slot) + (hits(slot) < MOST_HITS ? 1 : 0));
    }

    @Override
    public void onMiss(long high, long low) {
        long remembered = ghost.remove(high, low);
        cameFromGhost = remembered != SignatureQueue.ABSENT;
        ghostBytes -= cameFromGhost ? remembered : 0;
    }

    @Override
    public boolean makesRoomFor(long space) {
        return space <= smallShare;
    }

    @Override
    public boolean admits(long space) {
        return space < smallShare || cameFromGhost;
    }

    @Override
    public void onStore(int slot) {
        if (cameFromGhost) {
            enterMain(slot, 0);
        } else {
            small.add(slot);
            marks.set(slot, 0);
        }
    }

    @Override
    public void onRemove(int slot) {
        if (marks.get(slot) >= IN_MAIN) {
            main.remove(slot);
            mainBytes -= space(slot);
        } else {
            small.remove(slot);
        }
    }

    @Override
    public int evict() {
        if (mainBytes <= cache.capacity() - smallShare) {
            while (!small.isEmpty()) {
                int slot = small.removeOldest();
                if (hits(slot) < HITS_TO_PROMOTE) {
                    remember(slot);
                    return slot;
                }
                enterMain(slot, 0);
            }
        }
        return evictFromMain();
    }

    private int evictFromMain() {
        while (true) {
            int slot = main.removeOldest();
            mainBytes -= space(slot);
            if (hits(slot) == 0) {
                return slot;
            }
            enterMain(slot, hits(slot) - 1);
        }
    }

    private void enterMain(int slot, int hits) {
        main.add(slot);
        mainBytes += space(slot);
        marks.set(slot, IN_MAIN + hits);
    }

    private void remember(int slot) {
        ghost.put(cache.copies().high(slot), cache.copies().low(slot), space(slot));
        ghostBytes += space(slot);
        while (ghostBytes > ghostShare) {
            ghostBytes -= ghost.removeOldest();
        }
    }

    private int hits(int slot) {
        return marks.get(slot) % IN_MAIN;
    }

    private long space(int slot) {
        return cache.space().of(cache.copies().size(slot));
    }

    @Override
    public void save(LongConsumer out, IntConsumer copy) {
        small.save(out, marks.saving(out, copy));
        main.save(out, marks.saving(out, copy));
        ghost.save(out);
        out.accept(mainBytes);
        out.accept(ghostBytes);
    }

    @Override
    public void load(LongSupplier in, IntSupplier copy) {
        small.load(in, marks.loading(in, copy));
        main.load(in, marks.loading(in, copy));
        ghost.load(in);
        mainBytes = in.getAsLong();
        ghostBytes = in.getAsLong();
    }

    @Override
    public long heapBytes() {
        return small.heapBytes() + main.heapBytes() + ghost.heapBytes() + marks.heapBytes();
    }
}
