package org.meshreplay.model.request;

import java.io.Serializable;

/**
 * Which requests are cacheable, and by what they are keyed.
 *
 * @param timed whether the caches are like nginx or Varnish, which also answer ranges and conditional requests
 */
public record Keying(boolean byContent, boolean classic, boolean timed) implements Serializable {
    public Keying(boolean byContent, boolean classic) {
        this(byContent, classic, false);
    }
    /** The requests as caches with this keying see them. */
    public Requests apply(Requests requests) {
        Requests keyed = requests.view();
        keyed.put(Column.DIGEST_HIGH, null);
        keyed.put(Column.DIGEST_LOW, null);
        if (!(byContent || classic || timed)) {
            return keyed;
        }
        long[] traits = new long[requests.count()];
        for (int row = 0; row < traits.length; row++) {
            long given = requests.get(Column.TRAITS, row);
            long classified = classic ? Traits.withClassicClass(given) : given;
            traits[row] = timed ? Traits.asTimed(classified) : classified;
        }
        keyed.put(Column.TRAITS, traits);
        if (byContent) {
            keyByContent(requests, keyed, traits);
        }
        return keyed;
    }

    private static void keyByContent(Requests requests, Requests keyed, long[] traits) {
        long[] highs = requests.writable(Column.HIGH).clone();
        long[] lows = requests.writable(Column.LOW).clone();
        for (int row = 0; row < traits.length; row++) {
            if ((traits[row] & Traits.HAS_DIGEST) != 0 && requests.get(Column.SIZE, row) > 0) {
                traits[row] |= Traits.KEYED_BY_CONTENT;
                highs[row] = requests.get(Column.DIGEST_HIGH, row);
                lows[row] = requests.get(Column.DIGEST_LOW, row);
            }
        }
        keyed.put(Column.HIGH, highs);
        keyed.put(Column.LOW, lows);
    }
}
