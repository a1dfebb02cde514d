package org.meshreplay.model.fleet;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;

/** A set of a fleet's proxies, as a bitmap. Operations change this set and return it. */
public final class ProxySet implements Serializable {
    public static final int NONE = -1;

    /** Up to this many words are stashed whole; longer bitmaps are mostly zeros. */
    private static final int DENSE_WORDS = 4;

    private final long[] words;

    public ProxySet(int proxies) {
        words = new long[wordsFor(proxies)];
    }

    public static int wordsFor(int proxies) {
        return (proxies + Long.SIZE - 1) / Long.SIZE;
    }

    /** The bitmap itself, for the structures that fill and count sets. */
    public long[] words() {
        return words;
    }

    public boolean contains(int proxy) {
        return (words[proxy >>> 6] >>> proxy & 1) != 0;
    }

    public ProxySet add(int proxy) {
        words[proxy >>> 6] |= 1L << proxy;
        return this;
    }

    public ProxySet remove(int proxy) {
        words[proxy >>> 6] &= ~(1L << proxy);
        return this;
    }

    // Each loop below leaves out word 0: most fleets have no other, and entering a loop costs more than the work.

    public ProxySet clear() {
        words[0] = 0;
        for (int i = 1; i < words.length; i++) {
            words[i] = 0;
        }
        return this;
    }

    public ProxySet copy(ProxySet other) {
        words[0] = other.words[0];
        for (int i = 1; i < words.length; i++) {
            words[i] = other.words[i];
        }
        return this;
    }

    public ProxySet retain(ProxySet other) {
        words[0] &= other.words[0];
        for (int i = 1; i < words.length; i++) {
            words[i] &= other.words[i];
        }
        return this;
    }

    public int size() {
        return countIn(this);
    }

    /** How many members are also in {@code other}. */
    public int countIn(ProxySet other) {
        int count = Long.bitCount(words[0] & other.words[0]);
        for (int i = 1; i < words.length; i++) {
            count += Long.bitCount(words[i] & other.words[i]);
        }
        return count;
    }

    public boolean isEmpty() {
        return !intersects(this);
    }

    public boolean intersects(ProxySet other) {
        long common = words[0] & other.words[0];
        for (int i = 1; i < words.length; i++) {
            common |= words[i] & other.words[i];
        }
        return common != 0;
    }

    /** The lowest member, or {@link #NONE}. */
    public int first() {
        return firstIn(this);
    }

    /** The lowest member that is also in {@code other}, or {@link #NONE}. */
    public int firstIn(ProxySet other) {
        for (int i = 0; i < words.length; i++) {
            long common = words[i] & other.words[i];
            if (common != 0) {
                return i * Long.SIZE + Long.numberOfTrailingZeros(common);
            }
        }
        return NONE;
    }

    /** The lowest member above {@code proxy}, or {@link #NONE}. */
    public int after(int proxy) {
        int i = proxy >>> 6;
        long rest = words[i] & -2L << proxy;
        while (rest == 0) {
            if (++i == words.length) {
                return NONE;
            }
            rest = words[i];
        }
        return i * Long.SIZE + Long.numberOfTrailingZeros(rest);
    }

    public int[] toArray() {
        int[] members = new int[size()];
        int count = 0;
        for (int proxy = first(); proxy != NONE; proxy = after(proxy)) {
            members[count++] = proxy;
        }
        return members;
    }

    /** Appends the members to {@code stash}, in a form that only {@link #unstash} reads. */
    public void stash(LongArrayList stash) {
        boolean dense = words.length <= DENSE_WORDS;
        for (int i = 0; i < words.length; i++) {
            if (dense) {
                stash.add(words[i]);
            } else if (words[i] != 0) {
                stash.add(i);
                stash.add(words[i]);
            }
        }
        if (!dense) {
            stash.add(NONE);
        }
    }

    /** Becomes the set that was stashed at {@code from}, and returns where the next one starts. */
    public int unstash(long[] stash, int from) {
        if (words.length <= DENSE_WORDS) {
            words[0] = stash[from];
            for (int i = 1; i < words.length; i++) {
                words[i] = stash[from + i];
            }
            return from + words.length;
        }
        clear();
        int at = from;
        for (; stash[at] != NONE; at += 2) {
            words[(int) stash[at]] = stash[at + 1];
        }
        return at + 1;
    }
}
