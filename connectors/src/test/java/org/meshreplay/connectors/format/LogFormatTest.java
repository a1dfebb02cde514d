package org.meshreplay.connectors.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.connectors.ReadLog;
import org.meshreplay.connectors.record.LogRecord;

/** Each server's directives, variables and units, and what is said of a line or a format that does not fit. */
class LogFormatTest {
    private static final String NGINX =
            "$remote_addr [$time_local] \"$request\" $status $body_bytes_sent $upstream_response_time";
    private static final String LINE =
            "192.0.2.1 [01/Mar/2024:13:00:00 +0100] \"GET /a HTTP/1.1\" 200 5 0.01, 0.02 : 0.03";

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '^',
            value = {
                "nginx ! log_format main '$msec \"$request_uri\"' \" $bytes_sent $request_time\"; ! 1709294400.250 \"/a\" 5 0.250",
                "nginx ! '$msec ${uri}?$args ' '$body_bytes_sent $request_time' ! 1709294400.250 /a?- 5 0.250",
                "nginx ! \"$request_uri\" $time_iso8601 $bytes_sent \"$unknown\" ! \"/a\" 2024-03-01T13:00:00+01:00 5 \"\\x22\"",
                "nginx ! $msec | $request | $geo_city | $bytes_sent ! 1709294400.000 | GET /a HTTP/2.0 | New York | 5",
                "apache ! LogFormat \"%h %t \\\"%r\\\" %>s %O %400,501{Referer}i\" mine ! ::1 [01/Mar/2024:12:00:00 +0000] \"GET /a HTTP/1.1\" 200 5 -",
                "apache ! CustomLog logs/x \"%{end:msec}t %U%q %B %{ms}T %T\" env=a ! 1709294400250 /a 5 250 0",
                "apache ! %{%d/%m/%y %I:%M:%S %p}t 100%% %U %b ! 01/03/24 12:00:00 PM 100% /a 5",
                "apache ! %{%a %b %e %T}t %U %{%Y}t %b ! Fri Mar  1 12:00:00 /a 2024 5",
                "varnish ! ExecStart=/usr/bin/varnishncsa -a -F '%%{sec}t%%{msec_frac}t %%U %%b %%D' -w x ! 1709294400000 /a 5 250000",
                "squid ! logformat x %ts.%tu %-6tr %ru %5<st ! 1709294400.5 5      /a     5",
                "ats ! format: '%<cqtd> %<cqtt> /%<cquup> %<{Age}ssh> %<psql> %<cqup[0:3]>' ! 2024-03-01 12:00:00 /a - 5 a",
                "ats ! <Format = \"%<chi> [%<cqtn>] \\\"%<cqtx>\\\" %<pscl>\"/> ! ::1 [01/Mar/2024:12:00:00 -0000] \"GET /a HTTP/1.0\" 5",
                "haproxy ! option httplog ! Mar  1 12:00:00 lb haproxy[7]: ::1:5000 [01/Mar/2024:12:00:00.000] www~ app/s1 0/0/1/2/3 200 5 - - ---- 1/1/0/0/0 0/0 \"GET /a HTTP/1.1\"",
                "haproxy ! log-format \"${HAPROXY_HTTP_LOG_FMT}\" ! 10.0.0.1:5000 [01/Mar/2024:12:00:00.000] www app/<CACHE> 0/0/-1/-1/+3 200 +5 - - LR-- 1/1/0/0/0 0/0 {h|a \"b\" c} {x} \"GET /a HTTP/1.1\"",
                "haproxy ! log-format %{+Q}o\\ %{-Q}ci\\ [%trg]\\ %r\\ %ST\\ %B\\ %ms\\ %ft ! 10.0.0.1 [01/Mar/2024:12:00:00 +0000] \"GET /a HTTP/1.1\" 200 5 000 \"www\""
            })
    void readsEachServersDirectives(String server, String format, String line) {
        LogRecord read = ReadLog.of(line, Map.of("log-format", Map.of(server, format), "time", "start"))
                .only();

        assertThat(read.time + " " + read.url + " " + read.size).isEqualTo("1709294400000000 /a 5");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '^',
            value = {
                "200 5 ! OK 5 ! column 58, where $status and then a blank should stand, but it has `OK 5",
                "Mar/2024:13 ! Mar/2024 13 ! column 12, where $time_local and then `] \"` should stand",
                "0.03 ! 0.03 HIT ! column 64, where $upstream_response_time and the end of the line should stand",
                "01/Mar ! 31/Feb ! is not a moment between 1970 and 9999",
                "192.0.2.1 ! edge | 192.0.2.1 x ! column 8, where $remote_addr and then ` [` should stand"
            })
    void rejectsALineWithItsColumnAndVariable(String part, String damaged, String cause) {
        ReadLog log =
                ReadLog.of(LINE + "\n" + LINE.replace(part, damaged), Map.of("log-format", Map.of("nginx", NGINX)));

        assertThat(log.requests())
                .singleElement()
                .extracting(read -> read.upstreamMicros)
                .isEqualTo(60_000L);
        assertThat(log.rejections())
                .singleElement()
                .asString()
                .startsWith("2: ")
                .contains(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '^',
            value = {
                "caddy ! $msec ! `caddy` is not one of nginx, apache",
                "nginx ! %h %t ! it has no variable of nginx",
                "nginx ! log_format main '$msec ! never closed",
                "nginx ! $request $bytes_sent ! no variable for the time",
                "nginx ! $msec $bytes_sent $my_key ! no field for the URL among $msec, $bytes_sent, $my_key",
                "apache ! %t %r ! no field for the size",
                "apache ! %t\\n%r %b ! line break",
                "haproxy ! %{+json}o %(a)r ! plain JSON"
            })
    void refusesAFormatThatCannotServe(String server, String format, String cause) {
        assertThatThrownBy(() -> ReadLog.settings(Map.of("log-format", Map.of(server, format))))
                .hasMessageContainingAll("trace: log-format", cause);
    }

    @Test
    void refusesAFileOfWhichNoLineFitsAndRivalSettings() {
        assertThatThrownBy(() -> ReadLog.of("1 a 5", Map.of("log-format", Map.of("nginx", NGINX))))
                .hasMessageContainingAll("log:1", "column 1", "Compare");
        assertThatThrownBy(() -> ReadLog.settings(Map.of("log-format", Map.of("nginx", NGINX), "format", "squid")))
                .hasMessageContaining("no effect");
    }

    @Test
    void aZoneIsTakenFromEachLineAndAnAbbreviationFromTheStudy() {
        String lines =
                "2024-03-01 12:00:00 UTC /a 5\n2024-03-01 12:00:00 UTC /a 5\n2024-03-01 13:00:00 CET /a 5\n2024-03-01 15:00:00 +03 /a 5";
        Map<String, String> format = Map.of("apache", "%{%F %T %Z}t %U %b");

        assertThat(ReadLog.of(lines, Map.of("log-format", format, "time-zone", "Europe/Berlin"))
                        .requests())
                .hasSize(4)
                .allMatch(read -> read.time == 1_709_294_400_000_000L);
        assertThatThrownBy(() -> ReadLog.of(lines, Map.of("log-format", format)))
                .hasMessageContainingAll("log:3", "trace.time-zone");
    }

    @Test
    void columnsGiveAVariableOfOnesOwnAMeaning() {
        LogRecord read = ReadLog.of(
                        "1709294400.000 k 5 ams 1",
                        Map.of(
                                "log-format", Map.of("nginx", "$msec $my_key $bytes_sent $pop $was_hit"),
                                "columns", Map.of("url", "$my_key", "proxy", "pop", "cache_status", "was_hit")))
                .only();

        assertThat(List.of(read.url, read.proxy, read.loggedHit)).hasToString("[k, ams, true]");
    }

    @Test
    void aTopicsRecordsAreReadByItAndMovedToTheirStart() {
        RecordParser parser = new RecordParser(ReadLog.settings(
                        Map.of("log-format", Map.of("nginx", "$msec $request_time $hostname $uri $bytes_sent")))
                .forRealCaches());
        LogRecord read = new LogRecord();

        assertThat(parser.parse("10.000 0.250 edge1 /a 5".getBytes(UTF_8), read))
                .isEqualTo(RecordParser.Outcome.REQUEST);
        assertThat(read.time + " " + read.proxy).isEqualTo("9750000 edge1");
        assertThat(parser.parse(JsonRecords.write(read), read)).isEqualTo(RecordParser.Outcome.REQUEST);
        assertThat(read.time).isEqualTo(9_750_000);
        assertThat(parser.parse("10.000 slow".getBytes(UTF_8), read)).isEqualTo(RecordParser.Outcome.REJECTED);
        assertThat(parser.cause()).contains("column 8", "$request_time");
    }
}
