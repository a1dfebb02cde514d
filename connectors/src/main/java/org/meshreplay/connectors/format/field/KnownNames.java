package org.meshreplay.connectors.format.field;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.format.field.Meaning.Trait;
import org.meshreplay.connectors.format.value.Header;

/** The names that servers, CDNs and people give to fields. Of two names for one role, the earlier one wins. */
public final class KnownNames {
    /** A field that holds an HTTP header. */
    record HeaderField(Header header, boolean response) {}

    static final List<Meaning> MEANINGS = meanings();
    static final Map<String, HeaderField> HEADERS = headers();

    private static final Set<String> NAMES = Stream.concat(
                    MEANINGS.stream()
                            .flatMap(meaning -> Stream.concat(Stream.of(meaning.name()), meaning.beside().stream())),
                    HEADERS.keySet().stream())
            .collect(Collectors.toUnmodifiableSet());

    private KnownNames() {}

    /** Drops case and punctuation, so that {@code Client IP}, {@code client_ip} and {@code client.ip} are one name. */
    public static String normalised(String name) {
        StringBuilder kept = new StringBuilder();
        name.toLowerCase(Locale.ROOT)
                .codePoints()
                .filter(c -> Character.isLetterOrDigit(c) || c == '@')
                .forEach(kept::appendCodePoint);
        return kept.toString();
    }

    /** Tells the fields that matter under these settings from those that can be passed over. */
    public static Predicate<String> relevant(ReadSettings settings) {
        Set<String> given = settings.columns().values().stream()
                .flatMap(List::stream)
                .map(KnownNames::normalised)
                .collect(Collectors.toSet());
        return name -> NAMES.contains(normalised(name)) || given.contains(normalised(name));
    }

    private static List<Meaning> meanings() {
        List<Meaning> all = new ArrayList<>();
        addTimes(all);
        addParties(all);
        addUrls(all);
        addSizes(all);
        addOutcomes(all);
        addDurations(all);
        return List.copyOf(all);
    }

    private static void addTimes(List<Meaning> all) {
        // Traefik's `time` has no zone and is when the line was written.
        add(all, Role.TIME, Trait.NONE, "StartUTC EdgeStartTimestamp");
        add(all, Role.TIME, Trait.MILLIS, "time_ms timestamp_ms ts_ms epoch_ms time_millis timestamp_millis");
        add(
                all,
                Role.TIME,
                Trait.MICROS,
                "time_us timestamp_us ts_us epoch_us time_usec timestamp_usec timestamp_micros");
        add(all, Role.TIME, Trait.NANOS, "time_ns timestamp_ns ts_ns epoch_ns");
        add(all, Role.TIME, Trait.SECONDS, "time_s timestamp_s time_seconds");
        add(
                all,
                Role.TIME,
                Trait.NONE,
                "time msec timestamp ts date_time time_iso8601 timestamp_iso8601 time_local time_utc timestamp_utc unix_time"
                        + " epoch start_time time_start event_time reqTimeSec StartLocal EdgeEndTimestamp");
        // A log shipper may have set this one to when it read the line.
        add(all, Role.TIME, Trait.NONE, "@timestamp");
        add(all, Role.DATE, Trait.NONE, "date date_local date_utc");
    }

    private static void addUrls(List<Meaning> all) {
        add(
                all,
                Role.URL,
                Trait.NONE,
                "url url.full url.original request_url req_url full_url httpRequest.requestUrl http.url cs-uri request_uri"
                        + " ClientRequestURI");
        add(all, Role.URL, Trait.REQUEST_LINE, "request request_line");
        add(
                all,
                Role.URL,
                Trait.NONE,
                "uri path cs-uri-stem RequestPath ClientRequestPath url.path uri_path reqPath object_id obj_id object key id");

        // Tables made from the Common Log Format call the client so.
        add(all, Role.CLIENT, Trait.NONE, "host", "logname ident rfc931 response");
        add(
                all,
                Role.HOST,
                Trait.NONE,
                "cs(Host) ClientRequestHost request.host http_host vhost virtual_host url.domain reqHost host domain"
                        + " x-host-header authority server_name");
        add(all, Role.QUERY, Trait.NONE, "cs-uri-query query_string url.query uri_query queryStr args query");
    }

    private static void addSizes(List<Meaning> all) {
        add(
                all,
                Role.SIZE,
                Trait.NONE,
                "size size_bytes obj_size object_size body_bytes_sent body_bytes response_body_size resp_body_size body_size"
                        + " EdgeResponseBodyBytes DownstreamContentSize http.response.body.bytes bytes");
        add(
                all,
                Role.SIZE,
                Trait.WITH_HEADERS,
                "sc-bytes EdgeResponseBytes bytes_sent httpRequest.responseSize http.response.bytes");
        add(
                all,
                Role.SIZE,
                Trait.NONE,
                "response_size response_bytes resp_bytes bytes_out file_size content_length length");
    }

    private static void addParties(List<Meaning> all) {
        add(
                all,
                Role.PROXY,
                Trait.NONE,
                "proxy proxy_id proxy_name x-edge-location edge_location EdgeColoCode EdgeColoID pop server_datacenter"
                        + " colo edge fastly_server s-computername");
        add(
                all,
                Role.CLIENT,
                Trait.NONE,
                "client client_ip c-ip ClientHost request.client_ip request.remote_ip request.remote_addr remote_addr"
                        + " remote_ip remote_host remote_address client_addr client_address client_id httpRequest.remoteIp"
                        + " downstream_remote_address source.ip src_ip cliIP ip ip_address");
    }

    private static void addOutcomes(List<Meaning> all) {
        add(
                all,
                Role.METHOD,
                Trait.NONE,
                "method cs-method request_method ClientRequestMethod http_method http.request.method reqMethod"
                        + " httpRequest.requestMethod verb");
        add(
                all,
                Role.STATUS,
                Trait.NONE,
                "status sc-status EdgeResponseStatus DownstreamStatus status_code response_status response_code http_status"
                        + " http_status_code http_code resp_status http.response.status_code httpRequest.status response code");
        add(
                all,
                Role.CACHE_STATUS,
                Trait.NONE,
                "cache_status x-edge-result-type CacheCacheStatus upstream_cache_status response_state s-action");
        // Other logs have a version, class or ttl too, of something else. These count only beside this project's
        // `size`.
        add(all, Role.VERSION, Trait.NONE, "version", "size size_bytes");
        add(all, Role.CLASS, Trait.NONE, "class", "size size_bytes");
        add(all, Role.TTL, Trait.SECONDS, "ttl", "size size_bytes");
        add(all, Role.DIGEST, Trait.NONE, "digest");
        add(all, Role.FLAGS, Trait.NONE, "log_flags");
    }

    private static void addDurations(List<Meaning> all) {
        add(all, Role.ELAPSED, Trait.MILLIS, "elapsed_ms duration_ms latency_ms response_time_ms TimeTakenMS");
        add(all, Role.ELAPSED, Trait.SECONDS, "elapsed_s duration_s");
        add(all, Role.ELAPSED, Trait.MICROS, "elapsed_us duration_us time_elapsed_usec");
        add(all, Role.ELAPSED, Trait.NANOS, "elapsed_ns duration_ns");
        add(all, Role.ELAPSED, Trait.SECONDS_IF_FRACTION, "time-taken");
        add(all, Role.ELAPSED, Trait.SECONDS, "request_time", "remote_addr body_bytes_sent");
        add(all, Role.ELAPSED, Trait.NANOS, "Duration", "DownstreamStatus");
        add(all, Role.ELAPSED, Trait.SECONDS, "duration", "request.remote_ip request.remote_addr");
    }

    private static void add(List<Meaning> all, Role role, Trait trait, String names) {
        add(all, role, trait, names, "");
    }

    private static void add(List<Meaning> all, Role role, Trait trait, String names, String beside) {
        words(names).forEach(name -> all.add(new Meaning(name, role, trait, words(beside))));
    }

    private static List<String> words(String names) {
        return Stream.of(names.split(" "))
                .filter(name -> !name.isEmpty())
                .map(KnownNames::normalised)
                .toList();
    }

    private static Map<String, HeaderField> headers() {
        Map<String, HeaderField> fields = new HashMap<>();
        for (Header header : Header.values()) {
            for (boolean response : List.of(false, true)) {
                String prefixes = response
                        ? "sc resp_headers response_headers response downstream sent_http"
                        : "cs request.headers request http";
                for (String prefix : header.occursIn(response) ? words(prefixes) : List.<String>of()) {
                    fields.put(prefix + normalised(header.spelling()), new HeaderField(header, response));
                }
            }
        }
        return Map.copyOf(fields);
    }
}
