package org.meshreplay.connectors.format.field;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meshreplay.connectors.format.field.Meaning.Trait;

/** The names of the fields that describe an object and what a cache did with it. The earlier name for a role wins. */
final class CachingNames {
    private static final String RESPONSE_HEADER_PREFIXES =
            "sent_http sc rs resp_headers response_headers resp response downstream";

    private CachingNames() {}

    static void addTo(Meanings all) {
        addResults(all);
        addRanges(all);
        addFreshness(all);
        all.add(
                Role.UPSTREAM,
                Trait.MILLIS,
                "upstream_ms upstream_time_ms upstream_response_time_ms OriginResponseDurationMs");
        all.add(
                Role.UPSTREAM,
                Trait.SECONDS,
                "upstream_s upstream_response_time upstream_header_time origin-lbl time_firstbyte"
                        + " varnish_time_firstbyte varnish_time_first_byte");
        all.add(Role.UPSTREAM, Trait.MICROS, "upstream_us");
        all.add(Role.UPSTREAM, Trait.NANOS, "upstream_ns OriginResponseTime OriginDuration");
        all.add(Role.DIGEST, "digest");
        all.add(Role.FLAGS, "log_flags");
    }

    private static void addResults(Meanings all) {
        all.add(
                Role.CACHE_STATUS,
                "cache_status x-edge-result-type CacheCacheStatus upstream_cache_status response_state s-action"
                        + " varnish_handling handling varnish_hitmiss hitmiss cache_state fastly_info.state cache_result cache_hit"
                        + " httpRequest.cacheHit jsonPayload.cacheStatus x-edge-response-result-type response_cache x-cache x-cache-status"
                        + " cf-cache-status upstream_cache result_code cached cache hit is_hit hit_or_miss");
        all.addAzure(Role.CACHE_STATUS, Trait.NONE, "cacheStatus");
        all.add(Role.CACHE_STATUS, responseHeaders("x-cache-status", "x-cache", "x-proxy-cache", "cache-status"));
        all.add(Role.CACHE_STATUS, Trait.COUNT, "cache_hits obj.hits x-cache-hits");
        all.add(Role.CACHE_STATUS, Trait.MEANS_MISS, "httpRequest.cacheLookup jsonPayload.cacheId");
        all.add(Role.HIERARCHY, "hierarchy_code");
    }

    private static void addRanges(Meanings all) {
        // Akamai leaves out the unit. Elsewhere, 10-20 may be a range of anything.
        all.add(Role.RANGE, Trait.NO_UNIT, "range", "reqTimeSec");
        all.add(Role.RANGE, "range http_range cs(Range) request_range req_range range_header request.headers.range");
        all.add(Role.CONTENT_RANGE, "content_range " + responseHeaders("content-range"));
        all.add(Role.RANGE_FIRST, "range_first range_start sc-range-start");
        all.add(Role.RANGE_LAST, "range_last range_end sc-range-end");
        all.add(Role.SUFFIX_BYTES, "suffix_bytes");
        // Elsewhere this may be the request's length.
        all.add(Role.LENGTH, Trait.NONE, "length", "range_first range_start range");
        all.add(Role.LENGTH, "object_length object_size obj_size");
    }

    private static void addFreshness(Meanings all) {
        // Other logs have a version, class or ttl too, of something else. These count only beside this project's
        // `size`.
        all.add(Role.VERSION, Trait.NONE, "version", "size size_bytes");
        all.add(Role.CLASS, Trait.NONE, "class", "size size_bytes");
        all.add(Role.TTL, Trait.SECONDS, "ttl", "size size_bytes cache_key");
        all.add(Role.TTL, Trait.SECONDS, "maxAgeSec");
        all.add(Role.ETAG, "etag " + responseHeaders("etag") + " upstream_http_etag");
        all.add(
                Role.LAST_MODIFIED,
                "last_modified " + responseHeaders("last-modified")
                        + " upstream_http_last_modified OriginResponseHTTPLastModified");
        all.add(Role.CACHE_CONTROL, responseHeaders("cache-control") + " upstream_http_cache_control cache_control");
        all.add(Role.EXPIRES, responseHeaders("expires") + " upstream_http_expires OriginResponseHTTPExpires");
        all.add(Role.RESPONSE_DATE, responseHeaders("date"));
        all.add(Role.AGE, responseHeaders("age") + " age");
    }

    private static String responseHeaders(String... headers) {
        return Stream.of(headers)
                .flatMap(
                        header -> Stream.of(RESPONSE_HEADER_PREFIXES.split(" ")).map(prefix -> prefix + header))
                .collect(Collectors.joining(" "));
    }
}
