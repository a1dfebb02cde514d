package org.meshreplay.model.option;

import java.math.BigDecimal;
import java.util.Map;
import java.util.TreeMap;

/** The value types that many options share. Sizes are read as bytes, and times as microseconds. */
public final class Values {
    public static final ValueType<String> TEXT = ValueType.scalar("some text", Values::notEmpty);
    public static final ValueType<Boolean> FLAG = ValueType.choice(new TreeMap<>(Map.of("true", true, "false", false)));
    public static final ValueType<Long> BYTES = ValueType.scalar("a size such as 4096, 250KiB or 8GB", Units::bytes);
    public static final ValueType<Long> POSITIVE_BYTES =
            ValueType.scalar("a size above 0, such as 4096 or 8KiB", text -> positive(Units.bytes(text)));
    public static final ValueType<Long> TIME =
            ValueType.scalar("a time such as 70ms, 30s, 5m, 1h or 2d", Units::micros);
    public static final ValueType<Long> POSITIVE_TIME =
            ValueType.scalar("a time above 0, such as 30s, 5m or 1h", text -> positive(Units.micros(text)));
    public static final ValueType<Share> SHARE = ValueType.scalar("a share from 0% to 100%", Share::parseUpToWhole);
    public static final ValueType<Long> SEED = whole(Long.MIN_VALUE, Long.MAX_VALUE);

    private Values() {}

    public static ValueType<Long> whole(long least, long most) {
        String range = least == Long.MIN_VALUE
                ? ""
                : most == Long.MAX_VALUE ? " from " + least : " from " + least + " to " + most;
        return ValueType.scalar("a whole number" + range, text -> {
            long value = Units.whole(text);
            require(value >= least && value <= most);
            return value;
        });
    }

    public static ValueType<Integer> count(int least, int most) {
        ValueType<Long> whole = whole(least, most);
        return ValueType.scalar(whole.expected(), text -> whole.parse(text).intValue());
    }

    public static ValueType<Double> number(double least, double most) {
        return ValueType.scalar("a number from " + plain(least) + " to " + plain(most), text -> {
            double value = Units.decimal(text).doubleValue();
            require(value >= least && value <= most);
            return value;
        });
    }

    /** Refuses a value for which the type's own description is cause enough. */
    public static void require(boolean valid) {
        if (!valid) {
            throw new IllegalArgumentException();
        }
    }

    private static long positive(long value) {
        require(value > 0);
        return value;
    }

    private static String notEmpty(String text) {
        require(!text.isEmpty());
        return text;
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
