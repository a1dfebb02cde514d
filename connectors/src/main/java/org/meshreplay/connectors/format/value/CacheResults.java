package org.meshreplay.connectors.format.value;

import java.util.List;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;

/** Reads what a cache logged about its own part in a request. */
public final class CacheResults {
    private static final List<String> SERVED_FROM_CACHE =
            List.of("hit", "stale", "updating", "revalidated", "unmodified");

    private CacheResults() {}

    /** A Squid result code, such as {@code TCP_MEM_HIT}. */
    public static void applySquidCode(byte[] bytes, int from, int to, LogRecord into) {
        if (to - from == 8 && bytes[from + 4] == 'M') {
            return; // TCP_MISS, the commonest by far
        }
        into.loggedHit = Scan.find(bytes, from, to, "HIT") < to || Scan.find(bytes, from, to, "UNMODIFIED") < to;
        into.clientRefresh = Scan.startsWith(bytes, from, to, "TCP_CLIENT_REFRESH");
    }

    /** A Squid hierarchy code. {@code SIBLING_HIT} and its like show that another cache served a local miss. */
    public static void applySquidHierarchy(byte[] bytes, int from, int to, LogRecord into) {
        into.loggedHit |= to - from > 4 && Scan.startsWith(bytes, to - 4, to, "_HIT");
    }

    /** A CDN's or web server's word, such as {@code RefreshHit}, {@code miss} or {@code STALE}. */
    public static void applyWord(byte[] bytes, int from, int to, LogRecord into) {
        for (String word : SERVED_FROM_CACHE) {
            into.loggedHit |= Scan.findWord(bytes, from, to, word) < to;
        }
        into.clientRefresh |= Scan.findWord(bytes, from, to, "client_refresh") < to;
    }
}
