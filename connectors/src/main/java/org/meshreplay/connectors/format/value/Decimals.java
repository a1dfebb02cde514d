package org.meshreplay.connectors.format.value;

import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.option.Units;

/** Writes microseconds in a larger unit, with a fraction of three or six digits where one is needed. */
public final class Decimals {
    private Decimals() {}

    public static Text appendSeconds(Text out, long micros) {
        out.appendNumber(micros / Units.SECOND);
        if (micros % Units.SECOND != 0) {
            appendThreeDigits(out.append('.'), micros / 1_000 % 1_000);
        }
        return micros % 1_000 == 0 ? out : appendThreeDigits(out, micros % 1_000);
    }

    public static Text appendMillis(Text out, long micros) {
        out.appendNumber(micros / 1_000);
        return micros % 1_000 == 0 ? out : appendThreeDigits(out.append('.'), micros % 1_000);
    }

    public static Text appendThreeDigits(Text out, long value) {
        return out.append((char) ('0' + value / 100))
                .append((char) ('0' + value / 10 % 10))
                .append((char) ('0' + value % 10));
    }
}
