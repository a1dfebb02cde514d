package org.meshreplay.connectors.format.template;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshreplay.model.Mix;

/** A seeded format of one of the servers, which writes lines as that server would. */
final class RandomFormat {
    /** What a line is about. The time is the start, and durations are in milliseconds. */
    record Request(
            long millis,
            long elapsed,
            String client,
            String method,
            String path,
            String query,
            int status,
            long size,
            boolean hit,
            long rangeFirst,
            String tag,
            String agent) {}

    private record Field(String variable, Function<Request, Object> value) {}

    private static final List<String> SEPARATORS = List.of(" ", " ", " ", "\t", "|", " | ", ";", " - ");
    private static final List<String> WORDS =
            List.of("Mozilla/5.0", "(X11;", "a,", "200", "-", "\"q\"", "\\", "[b]", "é", "0.5", "HIT", "GET");
    private static final DateTimeFormatter COMMON =
            DateTimeFormatter.ofPattern("dd/MMM/uuuu:HH:mm:ss Z", Locale.US).withZone(ZoneOffset.ofHours(-7));

    final String server;
    private final Random random;
    private final List<Field> fields = new ArrayList<>();
    private final List<String> frames = new ArrayList<>();
    private final String separator;

    RandomFormat(long seed) {
        random = new Random(Mix.mix(seed));
        server = pick(Dialects.names());
        separator = pick(SEPARATORS);
        add(0, request -> request.client, "$remote_addr", "%h", "%h", "%>a", "%<chi>", "%ci");
        add(0, request -> request.status, "$status", "%>s", "%s", "%03>Hs", "%<pssc>", "%ST");
        add(0, request -> request.size, "$body_bytes_sent", "%B", "%O", "%<st", "%<pscl>", "%B");
        add(
                0,
                request -> request.hit ? "HIT" : "MISS",
                "$upstream_cache_status",
                "%{X-Cache}o",
                "%{Varnish:hitmiss}x",
                "%Ss",
                "%<crc>",
                "%[res.hdr(x-cache)]");
        add(
                0,
                request -> request.rangeFirst < 0
                        ? "-"
                        : "bytes " + request.rangeFirst + "-" + (request.rangeFirst + 9) + "/999999",
                "$sent_http_content_range",
                "%{Content-Range}o",
                "%{Content-Range}o",
                "%{Content-Range}<h",
                "%<{Content-Range}psh>",
                "%[res.hdr(content-range)]");
        add(
                0,
                request -> request.tag,
                "$sent_http_etag",
                "%{ETag}o",
                "%{etag}o",
                "%{ETag}<h",
                "%<{ETag}psh>",
                "%[res.hdr(etag)]");
        add(
                2,
                request -> request.agent,
                "$http_user_agent",
                "%{User-Agent}i",
                "%{User-agent}i",
                "%{User-Agent}>h",
                "%<{User-Agent}cqh>",
                "%[req.fhdr(user-agent)]");
        add(
                2,
                request -> request.hit ? "-" : "TLSv1.3",
                "$ssl_protocol",
                "%{SSL_PROTOCOL}x",
                "%{VCL_Log:tls}x",
                "%ssl::>negotiated_version",
                "%<cqssv>",
                "%sslv");
        add(
                2,
                request -> request.hit ? "-" : "10.0.0.1:80, 10.0.0.2:80",
                "$upstream_addr",
                "%{X-Via}i",
                "%{X-Via}i",
                "%{X-Via}>h",
                "%<{X-Via}cqh>",
                "%[req.fhdr(x-via)]");
        addTarget();
        addTimes();
        Collections.shuffle(fields, random);
        fields.forEach(field ->
                frames.add(pick(List.of("%s", "%s", "\"%s\"", "k" + frames.size() + "=%s", "k=\"%s\""))));
    }

    String format() {
        return joined(i -> fields.get(i).variable);
    }

    Request request() {
        boolean partial = random.nextInt(3) == 0;
        String agent = random.ints(random.nextInt(5), 0, WORDS.size())
                .mapToObj(i -> WORDS.get(i) + " ")
                .collect(Collectors.joining("", "Agent ", "end"));
        return new Request(
                1_000_000_000_000L + random.nextLong(3_000_000_000_000L),
                random.nextInt(100_000),
                pick(List.of("192.0.2.1", "2001:db8::7")),
                pick(List.of("GET", "HEAD", "POST")),
                "/é/%20" + random.nextInt(999),
                pick(List.of("", "?a=1&b=" + random.nextInt(99))),
                partial ? 206 : pick(List.of(200, 304, 404)),
                random.nextLong(1L << 40),
                random.nextBoolean(),
                partial ? random.nextInt(9_999) : -1,
                "\"t" + random.nextInt(99) + "\"",
                agent);
    }

    String line(Request request) {
        return joined(i -> {
            Field field = fields.get(i);
            String value = field.value.apply(request).toString();
            return field.variable.matches("(?i).*(agent|etag|range|via).*")
                    ? escaped(value, frames.get(i).contains("\""))
                    : value;
        });
    }

    private String joined(IntFunction<String> part) {
        return IntStream.range(0, fields.size())
                .mapToObj(i -> frames.get(i).formatted(part.apply(i)))
                .collect(Collectors.joining(separator));
    }

    private String escaped(String value, boolean quoted) {
        String backslashed = value.replace("\\", "\\\\").replace("\"", "\\\"");
        return switch (server) {
            case "nginx" -> value.replace("\\", "\\x5C").replace("\"", "\\x22").replace("é", "\\xC3\\xA9");
            case "apache", "varnish" -> backslashed;
            case "squid" -> quoted ? backslashed : value.replace(" ", "%20").replace("\"", "%22");
            // These escape nothing, so a client's quote before a blank could be read in two ways.
            default -> value.replace("\" ", " ");
        };
    }

    private void addTarget() {
        if (random.nextBoolean()) {
            add(
                    0,
                    request -> request.method + " " + request.path + request.query + " HTTP/1.1",
                    "$request",
                    "%r",
                    "%r",
                    "%rm %ru HTTP/%rv",
                    "%<cqtx>",
                    "%r");
        } else {
            add(0, request -> request.method, "$request_method", "%m", "%m", "%rm", "%<cqhm>", "%HM");
            add(
                    0,
                    request -> request.path + request.query,
                    "$request_uri",
                    "%U%q",
                    "%U%q",
                    "%>rp",
                    "%<cquuc>",
                    "%HP%HQ");
        }
    }

    private void addTimes() {
        Function<Request, Long> logged =
                request -> request.millis + (server.equals("nginx") || server.equals("squid") ? request.elapsed : 0);
        add(
                0,
                request -> BigDecimal.valueOf(logged.apply(request), 3),
                "$msec",
                "%{sec}t.%{msec_frac}t",
                "%{%s}t.%{msec_frac}t",
                "%ts.%03tu",
                "%<cqtq>",
                "%Ts.%ms");
        add(
                2,
                request -> "[" + COMMON.format(Instant.ofEpochMilli(logged.apply(request))) + "]",
                "[$time_local]",
                "%t",
                "%t",
                "[%tl]",
                "[%<cqtn>]",
                "[%trl]");
        add(
                0,
                request -> switch (server) {
                    case "nginx" -> BigDecimal.valueOf(request.elapsed, 3);
                    case "apache", "varnish" -> request.elapsed * 1_000;
                    default -> request.elapsed;
                },
                "$request_time",
                "%D",
                "%{us}T",
                "%tr",
                "%<ttms>",
                "%Ta");
    }

    /** Takes each server's variable in the order of {@link Dialects#names}, and leaves one in so many out. */
    private void add(int oneLeftOutIn, Function<Request, Object> value, String... variables) {
        if (oneLeftOutIn == 0 || random.nextInt(oneLeftOutIn) > 0) {
            fields.add(new Field(variables[Dialects.names().indexOf(server)], value));
        }
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
