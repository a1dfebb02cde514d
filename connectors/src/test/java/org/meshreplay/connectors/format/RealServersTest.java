package org.meshreplay.connectors.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.meshreplay.connectors.record.LogRecord.ABSENT;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshreplay.connectors.ReadLog;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.testing.CacheServer;
import org.meshreplay.testing.Origin;

/** A real nginx, Varnish and Squid log the same requests under several formats, which must all be read alike. */
class RealServersTest {
    private static final int LENGTH = 1_000;
    private static final long DELAY_MICROS = 50_000;
    private static final String TAG = "\"v1\"";
    private static final String AGENT = "Odd \"agent\" 200 5 \\ (a, b) | [c] \u00e9";

    /** A request, and what a cache with an empty store does with it. */
    private record Ask(
            String method, String target, String range, int status, long body, boolean hit, long first, long last) {}

    private static final List<Ask> ASKS = List.of(
            new Ask("GET", "/a.bin?x=1&y=%20", "", 200, LENGTH, false, ABSENT, ABSENT),
            new Ask("GET", "/a.bin?x=1&y=%20", "", 200, LENGTH, true, ABSENT, ABSENT),
            new Ask("GET", "/a.bin?x=1&y=%20", "bytes=100-199", 206, 100, true, 100, 199),
            new Ask("GET", "/a.bin?x=1&y=%20", "bytes=-10", 206, 10, true, 990, 999),
            new Ask("GET", "/b", "", 200, LENGTH, false, ABSENT, ABSENT),
            new Ask("GET", "/b", "bytes=900-", 206, 100, true, 900, 999),
            new Ask("POST", "/form", "", 200, LENGTH, false, ABSENT, ABSENT));

    private static final List<String> NGINX =
            List.of(recommended("log_format .*?;").replace("meshreplay", "f0"), """
            log_format f1 '$time_iso8601 $remote_addr $http_user_agent $status $request_method $scheme://$host$uri$is_args$args $bytes_sent '  # a note
              '$upstream_addr $upstream_response_time ${request_time}s $upstream_cache_status $sent_http_content_range $http_range '
              '$upstream_http_cache_control $sent_http_last_modified $upstream_http_etag';""", """
            log_format f2 escape=json '{"t":$msec,"c":"$remote_addr","ua":"$http_user_agent","m":"$request_method","h":"$http_host",'
              '"u":"$uri$is_args$args","s":$status,"b":$body_bytes_sent,"rt":$request_time,"ut":"$upstream_response_time",'
              '"x":"$upstream_cache_status","cr":"$sent_http_content_range","cc":"$sent_http_cache_control","e":"$sent_http_etag"}';""", """
            log_format f3 escape=none "$msec\\t$remote_addr\\t$http_user_agent\\t$request\\t$request_uri\\t$status\\t$body_bytes_sent\\t"
              "$request_time\\t$upstream_cache_status\\t$sent_http_content_range\\t$sent_http_cache_control\\t$sent_http_etag\\t$pid";""");

    private static final List<List<String>> VARNISH = List.of(
            List.of("-F", recommended("(?<=-F ').*?(?=')")),
            List.of(
                    "-F",
                    "%{%Y-%m-%d %H:%M:%S}t.%{msec_frac}t %{%z}t|%{Varnish:side}x|%h|%{User-agent}i|%m|%{Host}i%U%q|%s|%O|%{ms}T|%T"
                            + "|%{Varnish:hitmiss}x|%{Content-Range}o|%{Cache-Control}o|%{ETag}o",
                    "-b",
                    "-c"),
            List.of(
                    "-F",
                    "%{sec}t\\t%h\\t%{User-agent}i\\t%r\\t%s\\t%b\\t%{VSL:Timestamp:Resp[2]}x\\t%{Varnish:handling}x\\t%{Content-Range}o\\t%{Cache-Control}o\\t%{ETag}o"),
            List.of(
                    "-F",
                    "{\"t\":%{msec}t,\"c\":\"%h\",\"ua\":\"%{User-agent}i\",\"m\":\"%m\",\"u\":\"%U\",\"q\":\"%q\",\"s\":%s,\"b\":%b,\"d\":%D,"
                            + "\"x\":\"%{Varnish:handling}x\",\"cr\":\"%{Content-Range}o\",\"cc\":\"%{Cache-Control}o\",\"e\":\"%{ETag}o\"}",
                    "-j"));

    private static final List<String> SQUID = List.of(
            "logformat f0 %ts.%03tu %6tr %>a %Ss/%03>Hs %<st %rm %ru %[un %Sh/%<a %mt %{Content-Range}<h %{Cache-Control}<h %{ETag}<h %{User-Agent}>h",
            "logformat f1 %>a %[ui %[un [%tl] \"%rm %>ru HTTP/%rv\" %>Hs %<st \"%{User-Agent}>h\" %Ss:%Sh %tr %<tt \"%{Content-Range}<h\" \"%{Cache-Control}<h\" \"%{ETag}<h\"",
            "logformat f2 %{%Y-%m-%dT%H:%M:%S}tg.%03tu %-20>a %/{User-Agent}>h %-8rm %>rd %>rp %>Hs %8<st %trms %Ss [%{Content-Range}<h] %/{Cache-Control}<h %#{ETag}<h",
            "logformat f3 %tg,%tS,%>a,%http::rm,%http::>ru,%http::>Hs,%http::<st,%tr,%Ss,%http::<h{Content-Range},%\"{Cache-Control}<h,%'{ETag}<h");

    @TempDir
    Path folder;

    private long began;

    @Test
    void nginx() throws IOException {
        try (Origin origin = new Origin(RealServersTest::serve);
                CacheServer nginx = CacheServer.nginx(
                        folder, port -> String.join("\n", NGINX) + """
                        proxy_cache_path cache keys_zone=edge:1m;
                        server {
                          listen 127.0.0.1:%d;
                          access_log 0.log f0; access_log 1.log f1; access_log 2.log f2; access_log 3.log f3;
                          location / { proxy_pass http://127.0.0.1:%d; proxy_cache edge; proxy_force_ranges on; }
                        }""".formatted(port, origin.port()))) {
            askAll(nginx, "");
        }
        for (int i = 0; i < NGINX.size(); i++) {
            assertReadRight(folder.resolve(i + ".log"), "nginx", NGINX.get(i));
        }
    }

    @Test
    void varnish() throws IOException {
        try (Origin origin = new Origin(RealServersTest::serve);
                CacheServer varnish = CacheServer.varnish(
                        folder,
                        "vcl 4.1; backend origin { .host = \"127.0.0.1\"; .port = \"" + origin.port() + "\"; }",
                        "-s",
                        "malloc,8m")) {
            askAll(varnish, "");
            // Varnish answers first and logs then.
            Path probe = folder.resolve("probe.log");
            for (int tries = 0;
                    tries < 100 && (tries == 0 || Files.readAllLines(probe).size() < ASKS.size());
                    tries++) {
                varnish.writeVarnishLog(probe);
            }
            for (int i = 0; i < VARNISH.size(); i++) {
                varnish.writeVarnishLog(
                        folder.resolve(i + ".log"), VARNISH.get(i).toArray(String[]::new));
            }
        }
        for (int i = 0; i < VARNISH.size(); i++) {
            assertReadRight(
                    folder.resolve(i + ".log"),
                    "varnish",
                    "varnishncsa -a -w x.log -F '" + VARNISH.get(i).get(1) + "'");
        }
    }

    @Test
    void squid() throws IOException {
        String logs = IntStream.range(0, SQUID.size())
                .mapToObj(
                        i -> SQUID.get(i) + "\naccess_log stdio:" + folder.resolve(i + ".log") + " f" + i + " asked\n")
                .collect(Collectors.joining());
        try (Origin origin = new Origin(RealServersTest::serve);
                CacheServer squid =
                        CacheServer.squid(folder, "strip_query_terms off\nacl asked method GET POST\n" + logs)) {
            askAll(squid, "http://127.0.0.1:" + origin.port());
        }
        for (int i = 0; i < SQUID.size(); i++) {
            assertReadRight(folder.resolve(i + ".log"), "squid", SQUID.get(i));
        }
    }

    /** The formats that the manual opens with. */
    private static String recommended(String pattern) {
        try {
            String manual = Files.readString(Path.of(System.getProperty("project.root"), "docs/traces.md"));
            return Pattern.compile(pattern, Pattern.DOTALL)
                    .matcher(manual)
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private void assertReadRight(Path file, String server, String format) throws IOException {
        ReadLog log = ReadLog.ofFiles(Map.of("log-format", Map.of(server, format), "time", "start"), file);
        String shown = format + "\n" + Files.readString(file, ISO_8859_1);
        List<LogRecord> inOrderOfAsking = ASKS.stream()
                .map(ask -> log.requests().stream()
                        .filter(read -> read.url.toString().endsWith(ask.target)
                                && read.loggedHit == ask.hit
                                && read.rangeFirst == ask.first)
                        .findFirst()
                        .orElse(null))
                .toList();

        assertThat(log.rejections()).as(shown).isEmpty();
        assertThat(log.requests()).as(shown).hasSameSizeAs(ASKS);
        assertThat(inOrderOfAsking).as(shown).doesNotContainNull().zipSatisfy(ASKS, (read, ask) -> {
            assertThat(read.url.toString())
                    .matches("((http://)?(www\\.example\\.com|127\\.0\\.0\\.1(:\\d+)?))?" + Pattern.quote(ask.target));
            assertThat(List.of(read.method, read.client, read.version, read.status, read.rangeLast, read.ttlMicros))
                    .hasToString(List.of(ask.method, "127.0.0.1", TAG, ask.status, ask.last, 60_000_000)
                            .toString());
            assertThat(read.size)
                    .isBetween(
                            ask.body + (read.sizeIncludesHeaders ? 100 : 0),
                            ask.body + (read.sizeIncludesHeaders ? 600 : 0));
            assertThat(read.length).isEqualTo(ask.first == ABSENT ? ABSENT : LENGTH);
            assertThat(read.time).isBetween(began - 2_000_000, System.currentTimeMillis() * 1_000);
            assertThat(read.elapsedMicros)
                    .isBetween(ask.hit ? 0 : DELAY_MICROS - 5_000, System.currentTimeMillis() * 1_000 - began);
            // nginx says nothing of a request that it would never cache.
            assertThat(read.loggedMiss).isEqualTo(!ask.hit && !(server.equals("nginx") && ask.method.equals("POST")));
        });
    }

    private void askAll(CacheServer server, String site) throws IOException {
        began = System.currentTimeMillis() * 1_000;
        for (Ask ask : ASKS) {
            try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
                socket.setSoTimeout(60_000);
                socket.getOutputStream()
                        .write((ask.method + " " + site + ask.target
                                        + " HTTP/1.1\r\nHost: www.example.com\r\nUser-Agent: " + AGENT
                                        + (ask.range.isEmpty() ? "" : "\r\nRange: " + ask.range)
                                        + (ask.method.equals("POST") ? "\r\nContent-Length: 0" : "")
                                        + "\r\nConnection: close\r\n\r\n")
                                .getBytes(UTF_8));
                assertThat(new String(socket.getInputStream().readAllBytes(), ISO_8859_1))
                        .startsWith("HTTP/1.1 " + ask.status);
            }
        }
    }

    private static void serve(HttpExchange exchange) throws IOException {
        long until = System.nanoTime() + TimeUnit.MICROSECONDS.toNanos(DELAY_MICROS);
        while (System.nanoTime() < until) {
            LockSupport.parkNanos(until - System.nanoTime());
        }
        exchange.getResponseHeaders().add("ETag", TAG);
        exchange.getResponseHeaders().add("Last-Modified", "Fri, 01 Mar 2024 12:00:00 GMT");
        exchange.getResponseHeaders().add("Cache-Control", "public, max-age=60");
        exchange.sendResponseHeaders(200, LENGTH);
        try (OutputStream body = exchange.getResponseBody()) {
            body.write(new byte[LENGTH]);
        }
    }
}
