package org.meshreplay.model.cache;

import java.io.Serializable;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.option.Canonical;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;

/** A size as a study gives it: bytes, a share of the footprint, or a share of each proxy's own footprint. */
public record Capacity(long bytes, @Nullable Share share, boolean own) implements Serializable, Canonical {
    public static final ValueType<Capacity> TYPE =
            ValueType.scalar("a size such as 8GiB, a share such as 10%, or 10% own", Capacity::parse);

    /** For sizes where there is no footprint of one's own. */
    public static final ValueType<Capacity> BYTES_OR_SHARE = ValueType.scalar(
            "a size such as 250KiB, or a share such as 20%",
            text -> {
                Capacity capacity = parse(text);
                Values.require(!capacity.own);
                return capacity;
            });

    private static final String OWN = " own";

    private static Capacity parse(String text) {
        boolean own = text.endsWith(OWN);
        if (own || text.endsWith("%")) {
            return new Capacity(
                    0,
                    Share.parse(text.substring(0, text.length() - (own ? OWN.length() : 0))
                            .strip()),
                    own);
        }
        return new Capacity(Units.bytes(text), null, false);
    }

    /** The bytes of each of {@code parts} caches; a share is taken of {@code whole}, which is asked only then. */
    public long bytesOf(LongSupplier whole, int parts) {
        return share == null ? bytes : share.of(whole.getAsLong(), parts);
    }

    @Override
    public String toString() {
        return share == null ? Long.toString(bytes) : share + (own ? OWN : "");
    }
}
