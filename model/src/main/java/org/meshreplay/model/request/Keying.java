package org.meshreplay.model.request;

import java.io.Serializable;

/** Which requests are cacheable, and by what they are keyed. */
public record Keying(boolean byContent, boolean classic) implements Serializable {
    /** The requests as caches with this keying see them. */
    public Requests apply(Requests requests) {
        Requests keyed = requests.view();
        keyed.put(Column.DIGEST_HIGH, null);
        keyed.put(Column.DIGEST_LOW, null);
        long[] given = requests.column(Column.TRAITS);
        if (given == null || !(byContent || classic)) {
            return keyed;
        }
        long[] traits = given.clone();
        long[] highs = requests.writable(Column.HIGH).clone();
        long[] lows = requests.writable(Column.LOW).clone();
        for (int row = 0; row < requests.count(); row++) {
            if (classic) {
                traits[row] = Traits.withClassicClass(traits[row]);
            }
            if (byContent && (traits[row] & Traits.HAS_DIGEST) != 0 && requests.get(Column.SIZE, row) > 0) {
                traits[row] |= Traits.KEYED_BY_CONTENT;
                highs[row] = requests.get(Column.DIGEST_HIGH, row);
                lows[row] = requests.get(Column.DIGEST_LOW, row);
            }
        }
        keyed.put(Column.TRAITS, traits);
        keyed.put(Column.HIGH, highs);
        keyed.put(Column.LOW, lows);
        return keyed;
    }
}
