package org.meshreplay.connectors.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.meshreplay.connectors.record.LogRecord.ABSENT;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.connectors.ReadLog;
import org.meshreplay.connectors.file.TraceFile;
import org.meshreplay.connectors.file.TraceFiles;
import org.meshreplay.connectors.record.Hosts;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.testing.SharedData;

/** The logs of today's fleets, against readings that this project did not produce. */
class FleetLogsTest {
    private static final Path KINDS =
            Path.of(System.getProperty("project.root"), "connectors/src/test/resources/fleet-logs");
    private static final Pattern LOG_FORMAT = Pattern.compile("log-format: \\{(\\w+): '(.*)'}");
    private static final Pattern FLEET_LINE =
            Pattern.compile("\\S+ - - \\[.*] \"GET (?<url>\\S+) HTTP/1.1\" (?<status>\\d+) (?<size>\\S+) \"-\" \"lab\""
                    + " (?<result>\\w+) (?<elapsed>\\S+) (?<time>\\S+) (?<upstream>\\S+) \"(?:-|bytes=(?:-(?<suffix>\\d+)|\\S+))\""
                    + " \"(?:-|bytes (?<first>\\d+)-(?<last>\\d+)/(?<length>\\d+))\" \"(?:max-age=(?<ttl>\\d+)|no-store)\""
                    + " \"\\\\(?:x22|\")(?<tag>\\w+)\\\\(?:x22|\")\"(?: (?<age>\\d+))?");

    static Stream<JsonNode> kinds() throws IOException {
        List<JsonNode> kinds = new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(KINDS.resolve("expected.jsonl").toFile())
                .readAll();
        assertThat(kinds).hasSize(15);
        return kinds.stream();
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("kinds")
    void readsEachKindAsExpected(JsonNode kind) throws IOException {
        Path file = KINDS.resolve(kind.get("file").asText());
        Map<String, ?> settings = kind.has("format")
                ? Map.of("log-format", new ObjectMapper().convertValue(kind.get("format"), Map.class))
                : Map.of();
        ReadLog log = ReadLog.ofFiles(settings, file);

        assertThat(log.rejections()).isEmpty();
        assertThat(log.requests()).zipSatisfy(kind.get("requests"), FleetLogsTest::assertReading);
        assertThat(log.description().linesAtShields())
                .isEqualTo(kind.path("inner").asInt());
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        try (TraceWriter writer = TraceWriters.csv(csv)) {
            for (LogRecord request : log.requests()) {
                writer.write(request);
            }
        }
        assertThat(ReadLog.of(csv.toByteArray(), Map.of()).contents()).isEqualTo(log.contents());
    }

    private static void assertReading(LogRecord read, JsonNode expected) {
        assertThat(read.time).isEqualTo(micros(expected.get("time").asText()));
        assertThat(read.url.toString())
                .matches("((https?://)?\\w+\\.example\\.\\w+)?"
                        + Pattern.quote(expected.get("url").asText()));
        assertThat(Hosts.hashOf(read) != 0).isEqualTo(read.url.toString().contains(".example."));
        assertThat(read.size).isEqualTo(expected.get("size").asLong());
        assertThat(read.status == ABSENT ? 200 : read.status)
                .isEqualTo(expected.get("status").asInt());
        assertThat(read.method.isEmpty() ? "GET" : read.method.toString())
                .isEqualTo(expected.get("method").asText());
        assertThat(read.loggedHit).isEqualTo(expected.get("hit").asBoolean(false));
        assertThat(read.loggedMiss).isEqualTo(!expected.get("hit").asBoolean(true));
        assertThat(read.proxy).hasToString(expected.get("proxy").asText(""));
        assertThat(read.elapsedMicros).isEqualTo(micros(expected.get("elapsed").asText("-")));
        assertThat(List.of(read.rangeFirst, read.rangeLast))
                .containsExactly(
                        expected.path("range").path(0).asLong(ABSENT),
                        expected.path("range").path(1).asLong(ABSENT));
        if (expected.has("length")) {
            assertThat(read.length).isEqualTo(expected.get("length").asLong());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bursts", "evict", "expiry", "ranges"})
    void readsEveryLineOfTheRealFleets(String load) throws IOException {
        for (String server : List.of("nginx", "varnish")) {
            Path fleet = SharedData.path("traces/fleets/" + server + "-" + load);
            Matcher format = LOG_FORMAT.matcher(Files.readString(fleet.resolve("study.yaml")));
            assertThat(format.find()).isTrue();
            List<TraceFile> files = TraceFiles.find(List.of("logs"), fleet.toString(), "files");
            assertThat(files).hasSize(4);
            for (TraceFile file : files) {
                Path path = Path.of(file.location());
                ReadLog log =
                        ReadLog.ofFiles(Map.of("log-format", Map.of(server, format.group(2)), "time", "start"), path);
                List<String> lines = new String(
                                Compression.GZIP
                                        .decompress(new ByteArrayInputStream(Files.readAllBytes(path)))
                                        .readAllBytes(),
                                UTF_8)
                        .lines()
                        .toList();

                assertThat(log.rejections()).isEmpty();
                assertThat(log.requests())
                        .zipSatisfy(
                                lines,
                                (read, line) ->
                                        assertThat(reading(read)).isEqualTo(byPattern(line, server.equals("nginx"))));
            }
        }
    }

    private static List<Object> reading(LogRecord read) {
        return List.of(
                read.time,
                read.elapsedMicros,
                read.upstreamMicros,
                read.url.toString(),
                (long) read.status,
                read.size,
                read.cacheResult.name(),
                read.rangeFirst,
                read.rangeLast,
                read.length,
                read.suffixBytes,
                read.ttlMicros,
                read.ageMicros,
                read.version.toString(),
                read.headerClass != null);
    }

    private static List<Object> byPattern(String line, boolean nginx) {
        Matcher fields = FLEET_LINE.matcher(line);
        assertThat(fields.matches()).as(line).isTrue();
        Function<String, Long> whole = name -> fields.group(name) == null
                ? ABSENT
                : Long.parseLong(fields.group(name).replace('-', '0'));
        Function<String, Long> seconds = name -> fields.group(name) == null ? ABSENT : micros(fields.group(name));
        long elapsed = (nginx ? seconds : whole).apply("elapsed");
        return List.of(
                nginx ? seconds.apply("time") - elapsed : whole.apply("time"),
                elapsed,
                seconds.apply("upstream"),
                fields.group("url"),
                whole.apply("status"),
                whole.apply("size"),
                fields.group("result").toUpperCase(Locale.ROOT),
                whole.apply("first"),
                whole.apply("last"),
                whole.apply("length"),
                whole.apply("suffix"),
                seconds.apply("ttl"),
                seconds.apply("age"),
                '"' + fields.group("tag") + '"',
                fields.group("ttl") == null);
    }

    private static long micros(String seconds) {
        return seconds.equals("-")
                ? ABSENT
                : new BigDecimal(seconds).movePointRight(6).longValueExact();
    }
}
