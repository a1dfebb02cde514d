package org.meshreplay.connectors.format.field;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.format.value.Header;

/** The names that servers, CDNs and people give to fields. {@link RequestNames} and {@link CachingNames} list them. */
public final class KnownNames {
    /** A field that holds an HTTP header. */
    record HeaderField(Header header, boolean response) {}

    static final List<Meaning> MEANINGS = meanings();
    static final Map<String, HeaderField> HEADERS = headers();

    private static final List<String> END_TIMES = Meanings.words("msec time_local time_iso8601 EdgeEndTimestamp");
    /** Names that give away nginx, Caddy, CloudFront, IIS, ProxySG and Azure, which all log a request's end. */
    private static final List<String> LOGS_OF_END_TIMES =
            Meanings.words("request_time upstream_response_time upstream_cache_status body_bytes_sent"
                    + " request.remote_ip request.remote_addr time-taken TimeTakenMS properties.timeTaken timeTaken_s");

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

    /** Whether a time of this name, among these others, is when the request ended. */
    static boolean isEndTime(String time, List<String> others) {
        return END_TIMES.contains(time)
                || (!time.contains("start") && !Collections.disjoint(LOGS_OF_END_TIMES, others));
    }

    private static List<Meaning> meanings() {
        Meanings all = new Meanings();
        RequestNames.addTo(all);
        CachingNames.addTo(all);
        return all.list();
    }

    private static Map<String, HeaderField> headers() {
        Map<String, HeaderField> fields = new HashMap<>();
        for (Header header : Header.values()) {
            for (boolean response : List.of(false, true)) {
                String prefixes = response
                        ? "sc resp_headers response_headers response downstream sent_http"
                        : "cs request.headers request http";
                for (String prefix : header.occursIn(response) ? Meanings.words(prefixes) : List.<String>of()) {
                    fields.put(prefix + normalised(header.spelling()), new HeaderField(header, response));
                }
            }
        }
        return Map.copyOf(fields);
    }
}
