package org.meshreplay.connectors.format.value;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.meshreplay.connectors.record.CacheResult;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.model.Internal;

/** Reads what a cache logged about its own part in a request. */
public final class CacheResults {
    /** Words that tell a result wherever they stand in a value. Of several, the first here decides. */
    private record Sign(String word, CacheResult result) {}

    private static final List<Sign> SIGNS = Stream.of(
                    signs(CacheResult.PASS, "pass pipe dynamic nocache nostore uncacheable tunnel"),
                    signs(
                            CacheResult.REVALIDATED,
                            "revalidated unmodified refreshhit refresh_hit cache_validated conditional"),
                    signs(CacheResult.EXPIRED, "expired _modified refreshmiss tcp_refresh_miss fwd=stale"),
                    signs(CacheResult.UPDATING, "updating"),
                    signs(CacheResult.STALE, "stale fail_old fail_hit grace"),
                    signs(CacheResult.MISS, "miss sent_by_backend client_refresh fwd="),
                    signs(CacheResult.HIT, "hit from_cache"))
            .flatMap(Function.identity())
            .toList();
    private static final Pattern SILENT = Pattern.compile(
            "(?i)unknown|none.*|n/a|synth.*|bg-.*|.*error.*|redirect|.*exceeded|.*generatedresponse|(tcp|err|tag)_.*");
    private static final int LONGEST = 200;

    private CacheResults() {}

    /** A Squid result code, such as {@code TCP_MEM_HIT}. */
    public static void applySquidCode(byte[] bytes, int from, int to, LogRecord into) {
        int length = to - from;
        if (length == "TCP_MISS".length() && bytes[from + 4] == 'M') {
            apply(CacheResult.MISS, into);
        } else if ((length == "TCP_HIT".length() || length == "TCP_MEM_HIT".length())
                && Scan.startsWith(bytes, to - 4, to, "_HIT")) {
            apply(CacheResult.HIT, into);
        } else {
            apply(ofItem(bytes, from, to), into);
            into.clientRefresh = Scan.startsWith(bytes, from, to, "TCP_CLIENT_REFRESH");
        }
    }

    /** A Squid hierarchy code. {@code SIBLING_HIT} and its like show that another cache served a local miss. */
    public static void applySquidHierarchy(byte[] bytes, int from, int to, LogRecord into) {
        if (to - from > 4 && Scan.startsWith(bytes, to - 4, to, "_HIT")) {
            into.loggedHit = true;
            into.loggedMiss = false;
        }
    }

    /**
     * A CDN's or web server's word, such as {@code RefreshHit}, {@code miss} or {@code STALE}; a yes or no; or a
     * count of hits. In a list such as {@code HIT, MISS}, the cache nearest to the client comes last.
     */
    public static void applyWord(byte[] bytes, int from, int to, LogRecord into) {
        CacheResult plain = ofPlainWord(bytes, from, to);
        if (plain != CacheResult.UNKNOWN) {
            apply(plain, into);
            return;
        }
        boolean anyHit = false;
        for (int at = from; at < to; ) {
            int end = Scan.find(bytes, at, to, ',');
            CacheResult result = ofItem(bytes, Scan.skipBlanks(bytes, at, end), end);
            anyHit |= result.isHit();
            apply(result, into);
            at = end + 1;
        }
        into.loggedHit |= anyHit;
        into.loggedMiss &= !anyHit;
        into.clientRefresh |=
                to - from >= "client_refresh".length() && Scan.findWord(bytes, from, to, "client_refresh") < to;
    }

    /** Whether a value is one that caches log about themselves, even if it tells neither hit nor miss. */
    @Internal
    public static boolean isWord(byte[] bytes, int from, int to) {
        return ofItem(bytes, from, Scan.find(bytes, from, to, ',')) != CacheResult.UNKNOWN
                || (to - from < LONGEST
                        && SILENT.matcher(new String(bytes, from, to - from, ISO_8859_1))
                                .matches());
    }

    /** Notes a result, unless it is unknown. */
    @Internal
    public static void apply(CacheResult result, LogRecord into) {
        if (result != CacheResult.UNKNOWN) {
            into.cacheResult = result;
            into.loggedHit = result.isHit();
            into.loggedMiss = !result.isHit();
        }
    }

    private static CacheResult ofPlainWord(byte[] bytes, int from, int to) {
        if (to - from == "hit".length() && Scan.startsWithWord(bytes, from, to, "hit")) {
            return CacheResult.HIT;
        }
        return to - from == "miss".length() && Scan.startsWithWord(bytes, from, to, "miss")
                ? CacheResult.MISS
                : CacheResult.UNKNOWN;
    }

    private static CacheResult ofItem(byte[] bytes, int from, int to) {
        long count = Numbers.digits(bytes, from, to);
        if (count >= 0 || Flags.isFlag(bytes, from, to)) {
            return count > 0 || Flags.isYes(bytes, from, to) ? CacheResult.HIT : CacheResult.MISS;
        }
        String lowerCase = new String(bytes, from, Math.min(to - from, LONGEST), ISO_8859_1).toLowerCase(Locale.ROOT);
        for (Sign sign : SIGNS) {
            if (lowerCase.contains(sign.word)) {
                return sign.result;
            }
        }
        return CacheResult.UNKNOWN;
    }

    private static Stream<Sign> signs(CacheResult result, String words) {
        return Stream.of(words.split(" ")).map(word -> new Sign(word, result));
    }
}
