package org.meshreplay.connectors.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.connectors.ReadLog;
import org.meshreplay.connectors.file.TraceFile;
import org.meshreplay.connectors.file.TraceFiles;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.model.InputException;
import org.meshreplay.testing.SharedData;

/** Logs that other programs wrote, against readings that this project did not produce. */
class KnownLogsTest {
    private static final Path CASES =
            Path.of(System.getProperty("project.root"), "connectors/src/test/resources/cases");

    @Test
    void readsEveryNumberedCaseAsExpected() throws IOException {
        Map<String, List<JsonNode>> expected = new TreeMap<>();
        for (String line : Files.readAllLines(CASES.resolve("expected.jsonl"))) {
            JsonNode request = new ObjectMapper().readTree(line);
            expected.computeIfAbsent(request.get("file").asText(), file -> new ArrayList<>())
                    .add(request);
        }
        assertThat(expected).hasSize(16);
        for (Map.Entry<String, List<JsonNode>> file : expected.entrySet()) {
            ReadLog log = ReadLog.of(CASES.resolve(file.getKey()));
            assertThat(log.rejections()).as(file.getKey()).isEmpty();
            assertThat(log.requests()).as(file.getKey()).zipSatisfy(file.getValue(), KnownLogsTest::assertReading);
        }
    }

    private static void assertReading(LogRecord read, JsonNode expected) {
        String url = expected.get("url").asText("");
        assertThat(BigDecimal.valueOf(read.time, 6))
                .isEqualByComparingTo(expected.get("time").asText());
        assertThat(read.client).hasToString(expected.get("client").asText(""));
        assertThat(read.url.toString()).isIn(url, "www.example.com" + url);
        assertThat(read.size).isEqualTo(expected.get("size").asLong());
        assertThat(read.status).isEqualTo(expected.get("status").asInt(LogRecord.ABSENT));
    }

    @ParameterizedTest
    @CsvSource({
        "ats-squid.log, squid, 2",
        "squid-mime-hdrs.log, squid, 1",
        "squid-peers-ipv6.log, squid, 2",
        "varnishncsa.log, common, 1"
    })
    void readsTheNamedCases(String file, String format, int requests) throws IOException {
        ReadLog log = ReadLog.of(CASES.resolve(file));
        assertThat(log.format()).isEqualTo(format);
        assertThat(log.rejections()).isEmpty();
        assertThat(log.urls()).hasSize(requests).startsWith("http://www.example.com/a.html");
    }

    @Test
    void accountsForEveryLineOfEveryPublicLog() throws IOException {
        Map<String, String> formats =
                Map.of("clf", "common", "squid", "squid", "w3c", "w3c", "json", "json", "ids", "ids");
        Map<String, Integer> brokenOnPurpose =
                Map.of("cratesio-fastly-recoverable-errors.log", 2, "cratesio-cloudfront-recoverable-errors.log", 3);
        int checked = 0;
        for (String folder : formats.keySet()) {
            for (TraceFile file :
                    TraceFiles.find(List.of(folder), SharedData.path("formats").toString(), "files")) {
                Path path = Path.of(file.location());
                if (path.endsWith("lnav-syslog_with_access_log.0")) {
                    assertThatThrownBy(() -> ReadLog.of(path))
                            .isInstanceOf(InputException.class)
                            .hasMessageContaining(":2: the line has no [date]");
                    continue;
                }
                ReadLog log = ReadLog.of(path);
                List<String> lines = linesOf(path);
                long junk = lines.stream()
                                .filter(line -> line.startsWith("Unmatched!"))
                                .count()
                        + brokenOnPurpose.getOrDefault(path.getFileName().toString(), 0);
                long others = lines.stream()
                        .filter(line -> line.isBlank() || line.startsWith("#") || line.contains(" UDP_"))
                        .count();
                assertThat(log.format()).as(file.place()).isEqualTo(formats.get(folder));
                assertThat(log.rejections()).as(file.place()).hasSize((int) junk);
                assertThat(log.requests()).as(file.place()).hasSize((int) (lines.size() - junk - others));
                checked++;
            }
        }
        assertThat(checked).isGreaterThan(30);
    }

    @Test
    void readsTheNasaTraceWithNoOption() throws IOException {
        Path file = SharedData.path("traces/nasa-1995-08-01.tsv");
        ReadLog log = ReadLog.of(file);
        List<String[]> rows =
                linesOf(file).stream().skip(1).map(line -> line.split("\t", -1)).toList();
        assertThat(log.rejections()).isEmpty();
        assertThat(log.requests())
                .hasSize(30_969)
                .zipSatisfy(
                        rows,
                        (read, row) -> assertThat(List.of(
                                                read.client,
                                                read.time / 1_000_000,
                                                read.method,
                                                read.url,
                                                read.status,
                                                read.size)
                                        .toString())
                                .isEqualTo(List.of(row[0], row[2], row[3], row[4], row[5], row[6])
                                        .toString()));
    }

    @Test
    void tellsOracleGeneralByItsContent() throws IOException {
        byte[] trace = Files.readAllBytes(SharedData.path("traces/libcachesim/cloudPhysicsIO.oracleGeneral.bin"));
        ReadLog log = ReadLog.of(trace, Map.of());
        assertThat(log.format()).isEqualTo("oracleGeneral");
        assertThat(log.requests()).hasSize(trace.length / 24);
    }

    private static List<String> linesOf(Path file) throws IOException {
        byte[] stored = Files.readAllBytes(file);
        Compression compression = Compression.ofName(file.toString());
        byte[] content = compression == null
                ? stored
                : compression.decompress(new ByteArrayInputStream(stored)).readAllBytes();
        return new String(content, ISO_8859_1).lines().toList();
    }
}
