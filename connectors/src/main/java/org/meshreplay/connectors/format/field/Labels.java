package org.meshreplay.connectors.format.field;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.meshreplay.connectors.format.value.CacheResults;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.CacheResult;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.option.Spelling;
import org.meshreplay.model.request.RequestClass;

/** The words of this project's own {@code class} and {@code log_flags} fields. */
public final class Labels {
    /** A word of {@code log_flags}. They are written, and take effect, in this order. */
    private record Flag(String word, Predicate<LogRecord> isSet, Consumer<LogRecord> set) {}

    private static final List<Flag> FLAGS = List.of(
            new Flag("with-headers", record -> record.sizeIncludesHeaders, record -> record.sizeIncludesHeaders = true),
            new Flag("hit", record -> record.loggedHit, record -> CacheResults.apply(CacheResult.HIT, record)),
            new Flag("miss", record -> record.loggedMiss, record -> CacheResults.apply(CacheResult.MISS, record)),
            detail(CacheResult.EXPIRED),
            detail(CacheResult.REVALIDATED),
            detail(CacheResult.STALE),
            detail(CacheResult.UPDATING),
            detail(CacheResult.PASS),
            new Flag(
                    "elsewhere",
                    record -> record.loggedHit && record.cacheResult == CacheResult.MISS,
                    record -> record.cacheResult = CacheResult.MISS),
            new Flag("refresh", record -> record.clientRefresh, record -> record.clientRefresh = true),
            new Flag("sibling", record -> record.fromSibling, record -> record.fromSibling = true),
            new Flag("end-time", record -> record.timeIsEnd, record -> record.timeIsEnd = true),
            new Flag("with-host", record -> record.urlStartsWithHost, record -> record.urlStartsWithHost = true),
            new Flag("bad-range", record -> record.badRange, record -> record.badRange = true),
            new Flag("header-version", record -> record.versionIsHint, record -> record.versionIsHint = true),
            new Flag("header-ttl", record -> record.ttlIsHint, record -> record.ttlIsHint = true));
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
        for (Flag flag : FLAGS) {
            appendIf(flag.isSet.test(record), flag.word, out, start);
        }
        if (record.headerClass != null) {
            appendIf(true, of(record.headerClass), out, start);
        }
        return out;
    }

    public static void readFlags(byte[] bytes, int from, int to, LogRecord into) {
        for (int at = from; at < to; ) {
            int end = Scan.tokenEnd(bytes, at, to);
            readFlag(bytes, at, end, into);
            at = Scan.skipBlanks(bytes, end, to);
        }
    }

    private static void readFlag(byte[] bytes, int from, int to, LogRecord into) {
        for (Flag flag : FLAGS) {
            if (is(flag.word, bytes, from, to)) {
                flag.set.accept(into);
                return;
            }
        }
        into.headerClass = requestClass(bytes, from, to);
    }

    private static Flag detail(CacheResult result) {
        return new Flag(
                Spelling.of(result), record -> record.cacheResult == result, record -> record.cacheResult = result);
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
