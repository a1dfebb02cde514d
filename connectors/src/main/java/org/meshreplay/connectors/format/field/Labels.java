package org.meshreplay.connectors.format.field;

import java.util.List;
import java.util.stream.Stream;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.request.RequestClass;

/** The words of this project's own {@code class} and {@code log_flags} fields. */
public final class Labels {
    private static final String WITH_HEADERS = "with-headers";
    private static final String HIT = "hit";
    private static final String REFRESH = "refresh";
    private static final String SIBLING = "sibling";
    private static final RequestClass[] CLASSES = RequestClass.values();
    private static final List<String> CLASS_LABELS =
            Stream.of(CLASSES).map(RequestClass::label).toList();

    private Labels() {}

    public static String of(RequestClass requestClass) {
        return CLASS_LABELS.get(requestClass.ordinal());
    }

    public static RequestClass requestClass(byte[] bytes, int from, int to) {
        for (RequestClass candidate : CLASSES) {
            if (is(of(candidate), bytes, from, to)) {
                return candidate;
            }
        }
        throw Rejection.of(
                "class",
                bytes,
                from,
                to,
                "is not one of " + String.join(", ", CLASS_LABELS) + " (`columns: {class: none}` ignores it)");
    }

    /** Writes what a log showed beyond the plain fields, as words with blanks between them. */
    public static Text appendFlags(Text out, LogRecord record) {
        int start = out.length();
        appendIf(record.sizeIncludesHeaders, WITH_HEADERS, out, start);
        appendIf(record.loggedHit, HIT, out, start);
        appendIf(record.clientRefresh, REFRESH, out, start);
        appendIf(record.fromSibling, SIBLING, out, start);
        if (record.headerClass != null) {
            appendIf(true, of(record.headerClass), out, start);
        }
        return out;
    }

    public static void readFlags(byte[] bytes, int from, int to, LogRecord into) {
        for (int at = from; at < to; ) {
            int end = Scan.tokenEnd(bytes, at, to);
            if (is(WITH_HEADERS, bytes, at, end)) {
                into.sizeIncludesHeaders = true;
            } else if (is(HIT, bytes, at, end)) {
                into.loggedHit = true;
            } else if (is(REFRESH, bytes, at, end)) {
                into.clientRefresh = true;
            } else if (is(SIBLING, bytes, at, end)) {
                into.fromSibling = true;
            } else {
                into.headerClass = requestClass(bytes, at, end);
            }
            at = Scan.skipBlanks(bytes, end, to);
        }
    }

    private static void appendIf(boolean set, String word, Text out, int start) {
        if (set) {
            (out.length() > start ? out.append(' ') : out).appendAscii(word);
        }
    }

    private static boolean is(String word, byte[] bytes, int from, int to) {
        return to - from == word.length() && Scan.startsWithWord(bytes, from, to, word);
    }
}
