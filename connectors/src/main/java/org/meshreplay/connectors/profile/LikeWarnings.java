package org.meshreplay.connectors.profile;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.model.Internal;
import org.meshreplay.model.cache.CacheSettings;
import org.meshreplay.model.cache.ServerRules;
import org.meshreplay.model.request.Request;

/** Notices a log that plain caches fit badly, and the fields that caches like nginx and Varnish would miss in one. */
@Internal
public final class LikeWarnings implements Serializable {
    private static final double MANY = 0.05;

    /** Something that no line shows: what to log, and what is assumed meanwhile. */
    private enum Lack {
        FETCH_TIME(
                "No line shows how long a fetch took, so each is taken to last network.origin. Log $upstream_response_time"
                        + " in nginx, or %{Varnish:time_firstbyte}x and %{Varnish:handling}x in Varnish."),
        LIFETIME("No line shows a lifetime, so a copy is taken to be fresh until its object changes. Log"
                + " $sent_http_cache_control in nginx or %{Cache-Control}o in Varnish, or set cache.ttl."),
        VERSION("No line shows a version, so a revalidation is taken to find an object unchanged unless its length has"
                + " changed. Log $sent_http_etag in nginx, or %{ETag}o in Varnish."),
        RANGE(
                "Some lines with status 206 do not show their object's length, so that is guessed, and a range that is not"
                        + " logged is taken to start at the first byte. Log $sent_http_content_range in nginx, or %{Content-Range}o in Varnish.");

        private final String message;

        Lack(String message) {
            this.message = message;
        }

        boolean mattersTo(CacheSettings cache) {
            ServerRules server = cache.server();
            boolean expires = !cache.freshness().neverStale();
            return server != null
                    && switch (this) {
                        case FETCH_TIME, RANGE -> true;
                        case LIFETIME -> expires && cache.freshness().ttlMicros() == Request.ABSENT;
                        case VERSION -> expires && server.revalidate();
                    };
        }
    }

    private final Set<Lack> lacks = EnumSet.of(Lack.FETCH_TIME, Lack.LIFETIME, Lack.VERSION);
    private long requests;
    private long notModified;
    private long partial;
    private long withLifetime;

    /** Whether a warning concerns any of a study's caches. One that is not about a lacking field always does. */
    public static boolean concerns(String warning, List<CacheSettings> caches) {
        return Stream.of(Lack.values())
                .filter(lack -> lack.message.equals(warning))
                .allMatch(lack -> caches.stream().anyMatch(lack::mattersTo));
    }

    public void see(LogRecord record) {
        requests++;
        notModified += record.status == 304 ? 1 : 0;
        partial += record.status == 206 ? 1 : 0;
        withLifetime += record.ttlMicros > 0 ? 1 : 0;
        if (record.status == 206 && record.length == LogRecord.ABSENT) {
            lacks.add(Lack.RANGE);
        }
        if (record.upstreamMicros != LogRecord.ABSENT
                || (record.loggedMiss && record.elapsedMicros != LogRecord.ABSENT)) {
            lacks.remove(Lack.FETCH_TIME);
        }
        if (record.ttlMicros != LogRecord.ABSENT) {
            lacks.remove(Lack.LIFETIME);
        }
        if (!record.version.isEmpty()) {
            lacks.remove(Lack.VERSION);
        }
    }

    void add(LikeWarnings other) {
        boolean rangeLacks = lacks.contains(Lack.RANGE) || other.lacks.contains(Lack.RANGE);
        lacks.retainAll(other.lacks);
        if (rangeLacks) {
            lacks.add(Lack.RANGE);
        }
        requests += other.requests;
        notModified += other.notModified;
        partial += other.partial;
        withLifetime += other.withLifetime;
    }

    /** {@code timed} is whether the study has a {@code like}. */
    public List<String> messages(boolean timed) {
        if (timed) {
            return requests == 0
                    ? List.of()
                    : lacks.stream().map(lack -> lack.message).toList();
        }
        List<String> findings = new ArrayList<>();
        note(findings, notModified, "are answered with 304");
        note(findings, partial, "are for byte ranges");
        note(findings, withLifetime, "have a logged lifetime");
        return findings.isEmpty()
                ? List.of()
                : List.of("Of the requests, " + String.join(", and ", findings)
                        + ". A plain cache takes every 304 and 206 for"
                        + " uncacheable and never revalidates, so `cache: {like: nginx}` or `like: varnish` would fit this log"
                        + " better. With --trace, add --set cache.like=nginx.");
    }

    private void note(List<String> findings, long count, String what) {
        if (count > requests * MANY) {
            findings.add(String.format(Locale.ROOT, "%.1f%% %s", 100.0 * count / requests, what));
        }
    }
}
