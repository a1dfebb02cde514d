package org.meshreplay.connectors.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.connectors.ReadLog;

/** What depends on all the files together: which machines are proxies, and which settings have an effect. */
class PreviewTest {
    private static final String COMMON = "192.0.2.1 - - [01/Mar/2024:12:00:00 +0000] \"GET /a HTTP/1.1\" 200 5";
    private static final String JSON = "{\"time\":1709294400,\"url\":\"/a\",\"size\":5}";
    private static final Map<String, String> LINES = Map.of(
            "common", COMMON,
            "json", JSON,
            "squid", "1709294400.100 35 192.0.2.1 TCP_MISS/200 5 GET /a - HIER_DIRECT/203.0.113.5 -",
            "csv", "time,url,size\n2024-03-01 12:00:00,/a,5",
            "ids", "1 a 5");
    private static final Map<String, ?> LOG_FORMAT =
            Map.of("log-format", Map.of("apache", "%h %l %u %t \"%r\" %>s %b"));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "NAME    | LINE",
                "\u001b[36mNAME  |\u001b[0m LINE",
                "NAME  | 2024-03-01T12:00:00.123456789Z LINE",
                "[pod/NAME/nginx] LINE",
                "<190>Mar  1 12:00:00 NAME nginx: LINE",
                "2024-03-01T13:00:00+01:00 NAME varnishncsa[7]: LINE",
                "<134>1 2024-03-01T12:00:00Z NAME app 7 - - LINE",
                "{\"@timestamp\":\"2024-03-01T12:00:09Z\",\"host\":{\"name\":\"NAME\"},\"log\":{\"offset\":7},\"message\":\"QUOTED\"}",
                "{\"@timestamp\":\"2024-03-01T12:00:09Z\",\"host\":\"NAME\",\"path\":\"/var/log/access.log\",\"message\":\"QUOTED\"}",
                "{\"log\":\"QUOTED\\n\",\"stream\":\"stdout\",\"kubernetes\":{\"pod_name\":\"NAME\",\"host\":\"node\"}}",
                "{\"agent\":{\"name\":\"relay\"},\"message\":\"Mar  1 12:00:00 NAME nginx: QUOTED\"}"
            })
    void aWrappersMachineIsTheProxyWhereOneFileHasSeveral(String wrapper) throws IOException {
        for (String format : List.of("common", "json", "squid", "log-format")) {
            String line = LINES.getOrDefault(format, COMMON);
            String wrapped = wrapper.replace("LINE", line).replace("QUOTED", line.replace("\"", "\\\"")) + "\n";
            Path file = Files.writeString(
                    folder.resolve("all.log"),
                    wrapped.replace("NAME", "edge-1").repeat(300) + wrapped.replace("NAME", "edge-2"));
            ReadLog log = ReadLog.ofFiles(format.equals("log-format") ? LOG_FORMAT : Map.of(), file);

            assertThat(log.rejections()).as(format).isEmpty();
            assertThat(log.urls()).as(format).hasSize(301).containsOnly("/a");
            assertThat(proxies(log)).as(format).containsExactly("edge-1", "edge-2");
        }
    }

    @Test
    void namesThatTellTheMachinesApartStayTheProxies() throws IOException {
        Path first = Files.writeString(folder.resolve("p1.log"), "Mar  1 12:00:00 east nginx: " + COMMON);
        Path second = Files.writeString(folder.resolve("p2.log"), "Mar  1 12:00:00 west nginx: " + COMMON);
        Path rotated = Files.writeString(folder.resolve("p1.log.1"), "Mar  1 12:00:00 north nginx: " + COMMON);

        assertThat(proxies(ReadLog.ofFiles(Map.of(), first, second))).containsExactly("");
        assertThat(proxies(ReadLog.ofFiles(Map.of(), first, second, rotated))).containsExactly("east", "north", "west");
        assertThat(proxies(ReadLog.ofFiles(Map.of("columns", Map.of("proxy", "none")), first, rotated)))
                .containsExactly("");
    }

    @Test
    void aContainerRuntimesTimeHasNoHostBehindIt() throws IOException {
        String line = "2024-03-01T12:00:00.123456789Z " + COMMON + "\n";
        ReadLog log = ReadLog.ofFiles(
                Map.of(), Files.writeString(folder.resolve("a.log"), line + line.replace(".2.1", ".2.2")));

        assertThat(proxies(log)).containsExactly("");
        assertThat(log.requests())
                .extracting(request -> request.client.toString())
                .containsExactly("192.0.2.1", "192.0.2.2");
    }

    @ParameterizedTest
    @CsvSource({
        "time-unit, ms, ids json",
        "time-zone, Europe/Berlin, csv",
        "date-order, day-first, csv",
        "decimal-mark, point, csv json",
        "default-size, 8KiB, ''",
        "use-headers, false, csv json squid",
        "exclude-clients, 10.0.0.0/8, common squid",
        "encoding, windows-1252, common csv ids json squid"
    })
    void aSettingIsRefusedWhereItHasNoEffect(String key, String value, String heededBy) throws IOException {
        for (String format : LINES.keySet()) {
            Path file = Files.writeString(folder.resolve("a.log"), LINES.get(format));
            if (heededBy.contains(format)) {
                assertThat(ReadLog.ofFiles(Map.of(key, value), file).requests()).hasSize(1);
            } else {
                assertThatThrownBy(() -> ReadLog.ofFiles(Map.of(key, value), file))
                        .hasMessageContainingAll("trace: " + key, "has no effect", "the format " + format);
            }
        }
    }

    @Test
    void aColumnMustBeOfUseToSomeLineOfSomeFile() throws IOException {
        Path common = Files.writeString(folder.resolve("a.log"), COMMON);
        Path json = Files.writeString(
                folder.resolve("b.log"), (JSON + "\n").repeat(500) + JSON.replace("}", ",\"site\":\"x\"}"));

        assertThat(proxies(ReadLog.ofFiles(Map.of("columns", Map.of("proxy", "site")), common, json)))
                .contains("x");
        assertThatThrownBy(() -> ReadLog.ofFiles(Map.of("columns", Map.of("proxy", "sight")), json))
                .hasMessageContainingAll("no line has the field `sight`", "time, url, size, site");
        assertThatThrownBy(() -> ReadLog.ofFiles(Map.of("columns", Map.of("url", "path")), common))
                .hasMessageContainingAll("`columns.url` has no effect", "trace.log-format");
    }

    private static List<String> proxies(ReadLog log) {
        return log.requests().stream()
                .map(request -> request.proxy.toString())
                .distinct()
                .toList();
    }
}
