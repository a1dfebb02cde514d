package org.meshreplay.connectors.format.line;

import java.util.HexFormat;
import org.meshreplay.connectors.format.value.Decimals;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;

/** Writes a record's text as single words, for formats that have no quoting. */
public final class Words {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private Words() {}

    /** Writes a dash for nothing, and blanks, quotes and control bytes as {@code %XX}. */
    public static Text append(Text out, Text word) {
        if (word.isEmpty()) {
            return out.append('-');
        }
        byte[] bytes = word.bytes();
        int copied = word.start();
        for (int at = copied; at < word.end(); at++) {
            if ((bytes[at] >= 0 && bytes[at] <= ' ') || bytes[at] == '"' || bytes[at] == '\\') {
                appendEscaped(out.append(bytes, copied, at), bytes[at]);
                copied = at + 1;
            }
        }
        return out.append(bytes, copied, word.end());
    }

    public static Text appendEscaped(Text out, byte value) {
        return out.append('%').append(HEX.toHighHexDigit(value)).append(HEX.toLowHexDigit(value));
    }

    public static Text appendUrl(Text out, LogRecord record) {
        return record.hasId ? out.appendAscii(Long.toUnsignedString(record.id)) : append(out, record.url);
    }

    public static Text appendMethod(Text out, LogRecord record) {
        return record.method.isEmpty() ? out.appendAscii("GET") : append(out, record.method);
    }

    public static Text appendStatus(Text out, LogRecord record) {
        return Decimals.appendThreeDigits(out, record.status == LogRecord.ABSENT ? 200 : record.status);
    }
}
