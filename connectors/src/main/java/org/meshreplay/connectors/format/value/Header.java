package org.meshreplay.connectors.format.value;

import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.model.request.RequestClass;

/** The HTTP headers that make a request uncacheable, as section 3.1 of Shi and Mao's paper lists them. */
public enum Header {
    PRAGMA("pragma", true, true),
    CACHE_CONTROL("cache-control", true, true),
    COOKIE("cookie", true, false),
    AUTHORIZATION("authorization", true, false),
    SET_COOKIE("set-cookie", false, true);

    private final String spelling;
    private final boolean inRequests;
    private final boolean inResponses;

    Header(String spelling, boolean inRequests, boolean inResponses) {
        this.spelling = spelling;
        this.inRequests = inRequests;
        this.inResponses = inResponses;
    }

    /** The header's name in lower case. */
    public String spelling() {
        return spelling;
    }

    public boolean occursIn(boolean response) {
        return response ? inResponses : inRequests;
    }

    /** Gives the record the class that this value shows, unless it has an earlier one. */
    public void apply(byte[] bytes, int from, int to, boolean response, LogRecord into) {
        RequestClass shown = Scan.isAbsent(bytes, from, to) ? null : classOf(bytes, from, to, response);
        if (shown != null && (into.headerClass == null || shown.compareTo(into.headerClass) < 0)) {
            into.headerClass = shown;
        }
    }

    private @Nullable RequestClass classOf(byte[] bytes, int from, int to, boolean response) {
        return switch (this) {
            case PRAGMA -> Scan.findWord(bytes, from, to, "no-cache") < to ? RequestClass.PRAGMA : null;
            case CACHE_CONTROL -> classOfDirectives(bytes, from, to, response);
            case COOKIE, AUTHORIZATION, SET_COOKIE -> RequestClass.PERSONALISED;
        };
    }

    private static @Nullable RequestClass classOfDirectives(byte[] bytes, int from, int to, boolean response) {
        if (Freshness.loneMaxAge(bytes, from, to) > 0) {
            return null;
        }
        for (int at = from; at < to; at++) {
            int letter = bytes[at] | 0x20;
            if ((letter == 'n' || letter == 'p')
                    && (Scan.startsWithWord(bytes, at, to, "no-cache")
                            || Scan.startsWithWord(bytes, at, to, "no-store")
                            || Scan.startsWithWord(bytes, at, to, "private"))) {
                return RequestClass.CACHE_CONTROL;
            }
        }
        return response && Freshness.maxAgeMicros(bytes, from, to) == 0 ? RequestClass.ZERO_TTL : null;
    }
}
