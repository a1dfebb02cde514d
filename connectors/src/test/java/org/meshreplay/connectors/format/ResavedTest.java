package org.meshreplay.connectors.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.connectors.ReadLog;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.model.InputException;

/** The same three requests, saved again as people and their programs do. */
class ResavedTest {
    private static final String CSV = """
            time,proxy,client,method,url,status,size,elapsed_ms
            1709294400.250,a,192.0.2.1,GET,http://example.com/x,200,19145,50.5
            1709384401,b,192.0.2.2,GET,http://example.com/é,200,5000000000,302
            1709200000,a,192.0.2.3,POST,http://example.com/z?q=1,404,12,20
            """;
    private static final String JSON = """
            {"time":1709294400.250,"ip":"192.0.2.1","method":"GET","url":"http://example.com/x","status":200,"size":19145}
            {"time":1709384401,"ip":"192.0.2.2","method":"GET","url":"http://example.com/é","status":200,"size":5000000000}
            {"time":1709200000,"ip":"192.0.2.3","method":"POST","url":"http://example.com/z?q=1","status":404,"size":12}
            """;
    private static final String SQUID = """
            1709294400.250     50 192.0.2.1 TCP_MISS/200 19145 GET http://example.com/x - HIER_DIRECT/203.0.113.5 text/html
            1709384401.000    302 192.0.2.2 TCP_HIT/200 5000000000 GET http://example.com/é - HIER_NONE/- text/html
            1709200000.000     20 192.0.2.3 TCP_MISS/404 12 POST http://example.com/z?q=1 - HIER_DIRECT/203.0.113.5 -
            """;
    private static final String COMMON = """
            192.0.2.1 - - [01/Mar/2024:12:00:00 +0000] "GET /x HTTP/1.1" 200 19145
            192.0.2.2 - - [02/Mar/2024:13:00:01 +0000] "GET /é HTTP/1.1" 200 5000000000
            192.0.2.3 - - [29/Feb/2024:09:46:40 +0000] "POST /z?q=1 HTTP/1.1" 404 12
            """;
    private static final String W3C = """
            #Fields: date time c-ip cs-method cs-uri-stem cs-uri-query sc-status sc-bytes
            2024-03-01 12:00:00 192.0.2.1 GET /x - 200 19145
            2024-03-02 13:00:01 192.0.2.2 GET /é - 200 5000000000
            2024-02-29 09:46:40 192.0.2.3 POST /z q=1 404 12
            """;

    static Stream<Arguments> sameResult() {
        List<Arguments> all = new ArrayList<>();
        for (String log : List.of(CSV, JSON, SQUID, COMMON, W3C)) {
            for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
                all.add(Arguments.of(
                        charset + " with a mark", log, ("\uFEFF" + log).getBytes(Charset.forName(charset))));
            }
            all.add(Arguments.of("UTF-16 with no mark", log, log.getBytes(Charset.forName("UTF-16LE"))));
            add(all, "CRLF", log, log.replace("\n", "\r\n"));
            add(all, "CR", log, log.replace("\n", "\r"));
            add(all, "no last line end", log, log.strip());
            add(all, "padding and blank lines", log, "\n" + log.replaceAll("(?m)^(.+)$", "  $1  \n \t"));
            add(all, "the hole that copytruncate leaves", log, "\0".repeat(2 << 20) + log);
            add(all, "comments and a fence", log, "```\n# a note\n" + log + "// more\n```\n");
        }
        for (String log : List.of(JSON, SQUID, COMMON)) {
            for (String prefix : List.of(
                    "Mar  1 13:00:00 host squid[7]: ",
                    "2024-03-01T13:00:00.123456789Z stdout F ",
                    "<134>Mar 11 13:00:00 host ",
                    "2024-03-01T13:00:00.1+01:00 host (squid-1): ",
                    "<134>1 2024-03-01T13:00:00Z host app 7 - - ",
                    "<134>1 2024-03-01T13:00:00Z host app - - [a b=\"c d\"] ")) {
                add(all, prefix, log, log.replaceAll("(?m)^(?=.)", prefix));
            }
        }
        addTables(all);
        addJson(all);
        add(all, "a vendor's fields", SQUID, SQUID.replace("\n", " \"Mozilla/5.0 (X11)\" 17\n"));
        add(all, "tabs", SQUID, SQUID.replaceAll(" +", "\t"));
        add(
                all,
                "a comment that names the fields",
                SQUID,
                "# time elapsed client code/status bytes method URL\n" + SQUID);
        add(
                all,
                "ICP lines",
                SQUID,
                SQUID + "1709200000.000 0 192.0.2.9 UDP_MISS/000 50 ICP_QUERY http://example.com/ - HIER_NONE/- -\n");
        add(all, "a vendor's fields", COMMON, COMMON.replace("\n", " \"-\" \"a \\\"b\\\" 1 2\" rt=0.1\n"));
        add(
                all,
                "tabs and fields added at the end",
                W3C,
                W3C.replaceAll("(?m)(?<!^#.{0,99}) ", "\t").replaceAll("(?m)(\\d)$", "$1\tnew"));
        return all.stream();
    }

    private static void addTables(List<Arguments> all) {
        add(all, "semicolons", CSV, CSV.replace(',', ';'));
        add(
                all,
                "decimal commas",
                CSV,
                CSV.replace(',', ';').replace(".250", ",25").replace("50.5", "50,5"));
        add(all, "tabs", CSV, CSV.replace(',', '\t'));
        add(all, "bars", CSV, CSV.replace(',', '|'));
        add(all, "blanks", CSV, CSV.replace(",", "  "));
        add(all, "blanks after commas", CSV, CSV.replace(",", " , "));
        add(all, "all quoted", CSV, CSV.replaceAll("[^,\n]+", "\"$0\""));
        add(all, "a title", CSV, "Export of time, url and size\nsep=,\nMade on,2024-03-05\n,,,\n" + CSV);
        add(all, "a commented header", CSV, "#" + CSV);
        add(
                all,
                "names as words",
                CSV,
                CSV.replace("time,proxy,client", "Time,PROXY,Client IP")
                        .replace("size,elapsed_ms", "Size (bytes),Elapsed (ms)"));
        add(all, "empty columns and rows", CSV, CSV.replace("\n", ",\n") + ",,,,,,,,\n");
        add(
                all,
                "a line break in another column",
                CSV,
                CSV.replace("\n", ",\"a\n\"\"b\"\", c\"\n").replaceFirst("(?s),\"a.*?c\"", ",note"));
        add(
                all,
                "the header again, in another order",
                CSV,
                CSV.replace(
                        "1709200000,a,", "\uFEFFproxy,time,client,method,url,status,size,elapsed_ms\na,1709200000,"));
        add(
                all,
                "spelled numbers",
                CSV,
                CSV.replace("19145", "\"19,145\"").replace("5000000000", "5e9").replace(",404,12", ",404.0,１２"));
        add(all, "lower-case methods", CSV, CSV.replace("GET", "get"));
        add(
                all,
                "milliseconds",
                CSV,
                CSV.replace("400.250", "400250").replace("4401,", "4401000,").replace("200000,", "200000000,"));
    }

    private static void addJson(List<Arguments> all) {
        String array = "[" + JSON.strip().replace("\n", ",") + "]";
        add(all, "an array", JSON, array);
        add(
                all,
                "an indented array",
                JSON,
                array.replace("{", "\r\n  {\r\n    ")
                        .replace(",\"", ",\r\n    \"")
                        .replace("}", "\r\n  }"));
        add(all, "indented objects", JSON, JSON.replace("{", "{\n  ").replace(",\"", ",\n  \""));
        add(all, "numbers as text", JSON, JSON.replaceAll(":([\\d.]+)([,}])", ":\"$1\"$2"));
        add(all, "escapes", JSON, JSON.replace("/", "\\/").replace("é", "\\u00e9"));
        add(
                all,
                "a vendor's keys",
                JSON,
                JSON.replace("{", "{\"@timestamp\":\"2030-01-01T00:00:00Z\",\"geo\":{\"size\":1,\"a\":[{}]},"));
        add(all, "a server's own notes", JSON, "{\"level\":\"info\",\"ts\":1709294400,\"msg\":\"started\"}\n" + JSON);
        add(
                all,
                "a shipper's envelope",
                SQUID,
                SQUID.replaceAll("(?m)^.+$", "{\"@timestamp\":\"2030-01-01T00:00:00Z\",\"message\":\"$0\"}"));
    }

    private static void add(List<Arguments> all, String change, String clean, String changed) {
        assertThat(changed).isNotEqualTo(clean);
        all.add(Arguments.of(change, clean, changed.getBytes(UTF_8)));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource
    void sameResult(String change, String clean, byte[] changed) {
        ReadLog log = ReadLog.of(changed, Map.of());
        assertThat(log.rejections()).as(change).isEmpty();
        assertThat(log.contents()).as(change).isEqualTo(ReadLog.of(clean).contents());
        assertThat(log.requests()).extracting(request -> request.size).containsExactly(19_145L, 5_000_000_000L, 12L);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1709294400",
                "1709294400000",
                "1709294400000000",
                "1709294400000000000",
                "1.7092944E9",
                "20240301120000",
                "2024-03-01T12:00:00Z",
                "2024-03-01 12:00",
                "2024/3/1 12:00:00.000",
                "20240301T120000Z",
                "2024-03-01T17:30:00+05:30",
                "2024-03-01 07:00:00 -0500 EST",
                "2024-03-01 12:00:00 UTC",
                "01.03.2024 12:00:00",
                "[01/Mar/2024:13:00:00 +0100]",
                "1-Mar-24 12:00 PM",
                "Fri, 01 Mar 2024 12:00:00 GMT",
                "Fri Mar  1 12:00:00 UTC 2024",
                "Mar 1, 2024 @ 12:00:00.000",
                "March 1, 2024, 12:00:00\u202fPM"
            })
    void readsOtherSpellingsOfATime(String time) {
        assertThat(ReadLog.of("time\turl\tsize\n" + time + "\t/a\t1").only().time)
                .isEqualTo(1_709_294_400_000_000L);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "03/01/2024 12:00;/a;1234 | date-order | month-first",
                "01/03/24 12:00;/a;1234 | date-order | day-first",
                "2024-03-01 13:00 CET;/a;1234 | time-zone | Europe/Berlin",
                "45352,50000000;/a;1234 | time-unit | days",
                "1709294400;/a;1.234 | decimal-mark | comma",
                "1709294400;/a;1,234 | decimal-mark | point"
            })
    void stopsAtAnAmbiguityThatAnOptionSettles(String row, String key, String value) {
        String table = "time;url;size\n" + row;
        assertThatThrownBy(() -> ReadLog.of(table))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("log:2: ", "trace." + key);
        LogRecord read = ReadLog.of(table, Map.of(key, value)).only();
        assertThat(List.of(read.time, read.size)).containsExactly(1_709_294_400_000_000L, 1_234L);
    }

    @Test
    void aCodePageMustBeNamedOnlyWhereNamesCouldMerge() {
        byte[] table = "time,proxy,url,size\n1,Zürich,/é,1".getBytes(ISO_8859_1);
        assertThatThrownBy(() -> ReadLog.of(table, Map.of())).hasMessageContaining("trace.encoding");
        assertThat(ReadLog.of(table, Map.of("encoding", "windows-1252")).only().proxy)
                .hasToString("Zürich");
        for (String log : List.of(CSV, JSON, SQUID)) {
            assertThat(ReadLog.of(log.getBytes(ISO_8859_1), Map.of())
                            .requests()
                            .get(1)
                            .url
                            .is("http://example.com/é".getBytes(ISO_8859_1)))
                    .isTrue();
        }
    }

    @Test
    void theMachinesLocaleAndZoneChangeNothing() {
        String table = "TIME,URI,SIZE,METHOD\n2024-03-01 12:00:00,/a,1,options";
        Locale locale = Locale.getDefault();
        TimeZone zone = TimeZone.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kolkata"));
            assertThat(ReadLog.of(table).only().time).isEqualTo(1_709_294_400_000_000L);
            assertThat(ReadLog.of(table).only().method).hasToString("OPTIONS");
        } finally {
            Locale.setDefault(locale);
            TimeZone.setDefault(zone);
        }
    }
}
