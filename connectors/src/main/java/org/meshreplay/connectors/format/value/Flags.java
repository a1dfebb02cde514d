package org.meshreplay.connectors.format.value;

import java.util.List;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.model.Internal;

/** Reads a yes or a no, as logs spell them. */
@Internal
public final class Flags {
    private static final List<String> YES = List.of("true", "1", "yes", "t", "y");
    private static final List<String> NO = List.of("false", "0", "no", "f", "n");

    private Flags() {}

    public static boolean isYes(byte[] bytes, int from, int to) {
        return isAmong(YES, bytes, from, to);
    }

    public static boolean isNo(byte[] bytes, int from, int to) {
        return isAmong(NO, bytes, from, to);
    }

    public static boolean isFlag(byte[] bytes, int from, int to) {
        return isYes(bytes, from, to) || isNo(bytes, from, to);
    }

    private static boolean isAmong(List<String> words, byte[] bytes, int from, int to) {
        // A spreadsheet may add a fraction.
        int end = to - from == "1.0".length() && Scan.startsWith(bytes, from + 1, to, ".0") ? from + 1 : to;
        for (int i = 0; i < words.size(); i++) {
            if (end - from == words.get(i).length() && Scan.startsWithWord(bytes, from, end, words.get(i))) {
                return true;
            }
        }
        return false;
    }
}
