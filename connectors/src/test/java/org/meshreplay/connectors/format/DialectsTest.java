package org.meshreplay.connectors.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.connectors.ReadLog;
import org.meshreplay.connectors.record.Classifier;
import org.meshreplay.connectors.record.LogRecord;

/** What each server's fields mean. */
class DialectsTest {
    private static final String SQUID =
            "1709294400.100 35 192.0.2.10 TCP_MISS/200 700 GET http://example.com/a - HIER_DIRECT/203.0.113.5 text/html";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '^',
            value = {
                "192.0.2.1 - John Smith | GET /a HTTP/1.1 | 192.0.2.1 | /a",
                "WWW.example.com:80 192.0.2.1 - - | GET /a HTTP/1.1 | 192.0.2.1 | www.example.com/a",
                "192.0.2.1 example.com:8080 - | GET /a HTTP/1.1 | 192.0.2.1 | example.com:8080/a",
                "192.0.2.1, 10.0.0.1, 10.0.0.2 - - | GET /a b.html HTTP/1.1 | 192.0.2.1 | /a b.html",
                "example.com [2001:db8::1]:5000 - - | GET http://other.example/a HTTP/2.0 | 2001:db8::1 | http://other.example/a",
                "2001:db8::1 - - | GET /a\"b\\\" 404 1 HTTP/1.1 | 2001:db8::1 | /a\"b\\\" 404 1",
                "192.0.2.1 - - | \\x16\\x03\\x01 x | 192.0.2.1 | ^^"
            })
    void readsTheCommonFormatsClientAndUrl(String before, String request, String client, String url) {
        LogRecord read = ReadLog.of(before + " [01/Mar/2024:12:00:00 +0000] \"" + request + "\" 200 512")
                .only();
        assertThat(read.client).hasToString(client);
        assertThat(read.url).hasToString(url);
        assertThat(read.size).isEqualTo(512);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '^',
            value = {
                "#Fields: date time cs(Host) cs-uri-stem cs-uri-query sc-bytes time-taken~2024-03-01\t12:00:00\th\t/a\tq\t9\t0.250 | true",
                "#Fields: date time cs-host cs-uri-stem cs-uri-query sc-bytes time-taken~2024-03-01 12:00:00 h /a q 9 250 | true",
                "{\"ts\":1709294400,\"request\":{\"remote_ip\":\"::1\",\"host\":\"h\",\"uri\":\"/a?q\"},\"size\":9,\"duration\":0.25} | false",
                "{\"StartUTC\":\"2024-03-01T12:00:00Z\",\"time\":\"2024-03-01T13:00:05\",\"RequestHost\":\"h\",\"RequestPath\":\"/a?q\",\"DownstreamContentSize\":9,\"DownstreamStatus\":200,\"Duration\":250000000} | false",
                "{\"time_local\":\"01/Mar/2024:12:00:00 +0000\",\"host\":\"h\",\"uri\":\"/a\",\"request\":\"GET /a?q HTTP/1.1\",\"bytes_sent\":300,\"body_bytes_sent\":\"9\",\"request_time\":\"0.250\"} | false",
                "{\"EdgeStartTimestamp\":1709294400000000000,\"ClientRequestHost\":\"h\",\"ClientRequestURI\":\"/a?q\",\"EdgeResponseBytes\":9,\"elapsed_ms\":250} | true"
            })
    void knowsEachFormatsUnitsAndSizes(String lines, boolean withHeaders) {
        LogRecord read = ReadLog.of(lines.replace('~', '\n')).only();
        assertThat(read.url).hasToString("h/a?q");
        assertThat(List.of(read.time, read.size, read.elapsedMicros))
                .containsExactly(1_709_294_400_000_000L, 9L, 250_000L);
        assertThat(read.sizeIncludesHeaders).isEqualTo(withHeaders);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Accept: */* | Cache-Control: max-age=60 | cacheable",
                "Cache-Control: max-age=0 | Cache-Control: max-age=0, s-maxage=60 | cacheable",
                "pragma: no-cache | Set-Cookie: a=b | pragma",
                "Cookie: a=b | Cache-Control: Private | cache-control",
                "Authorization: Basic eA== | Cache-Control: max-age=0 | personalised",
                "X-Cookie: a | Cache-Control: public, max-age=0 | zero-ttl"
            })
    void classesByLoggedHeaders(String request, String response, String label) {
        String line =
                SQUID + " [Host: a\\r\\n" + request + "\\r\\n] [HTTP/1.1 200 OK\\r\\n" + response + "\\r\\n\\r\\n]";
        assertThat(Classifier.classOf(ReadLog.of(line).only(), false).label()).isEqualTo(label);
        assertThat(ReadLog.of(line, Map.of("use-headers", "false")).only().headerClass)
                .isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "TCP_MISS, HIER_DIRECT, false, false",
        "TCP_MEM_HIT, HIER_NONE, true, false",
        "TCP_MISS, CD_SIBLING_HIT, true, false",
        "TCP_CLIENT_REFRESH_MISS, HIER_DIRECT, false, true"
    })
    void readsSquidsResultCodesInBothItsFormats(String code, String hierarchy, boolean hit, boolean refresh) {
        String common =
                "192.0.2.1 - - [01/Mar/2024:12:00:00 +0000] \"GET /a HTTP/1.1\" 200 512 " + code + ":" + hierarchy;
        for (String line : List.of(SQUID.replace("TCP_MISS", code).replace("HIER_DIRECT", hierarchy), common)) {
            LogRecord read = ReadLog.of(line).only();
            assertThat(List.of(read.loggedHit, read.clientRefresh, read.sizeIncludesHeaders))
                    .containsExactly(hit, refresh, true);
        }
    }

    @Test
    void tellsBlanksInSquidsUrlFromBlanksInAUsersName() {
        assertThat(ReadLog.of(SQUID.replace("/a -", "/a b c -")).urls()).containsExactly("http://example.com/a b c");
        assertThat(ReadLog.of(SQUID.replace("/a -", "/a first last")).urls()).containsExactly("http://example.com/a");
    }

    @Test
    void joinsTheColumnsThatAStudyNames() {
        LogRecord read = ReadLog.of(
                        "day,clock,size,package,version,country,class,took\n2024-03-01,12:00:00,9,zoo,1.8,DE,gold,2",
                        Map.of(
                                "columns",
                                Map.of(
                                        "time",
                                        List.of("day", "clock"),
                                        "url",
                                        List.of("package", "version"),
                                        "proxy",
                                        "country",
                                        "class",
                                        "none",
                                        "elapsed_s",
                                        "took")))
                .only();
        assertThat(List.of(read.time, read.url, read.proxy, read.version, read.elapsedMicros))
                .hasToString("[1709294400000000, zoo/1.8, DE, , 2000000]");
    }

    @Test
    void takesWhatALogLacksFromTheStudy() {
        assertThat(ReadLog.of("/a,1", Map.of("fields", List.of("url", "time"), "default-size", "2KiB"))
                        .only()
                        .size)
                .isEqualTo(2_048);
        assertThat(ReadLog.of("Mar  1 13:00:00 p7 squid: " + SQUID, Map.of("columns", Map.of("proxy", "syslog-host")))
                        .only()
                        .proxy)
                .hasToString("p7");
        assertThat(ReadLog.of(
                                "Mar  1 13:00:00 p7 x: {\"time\":1,\"url\":\"/a\",\"size\":5}",
                                Map.of("columns", Map.of("proxy", "syslog-host")))
                        .only()
                        .proxy)
                .hasToString("p7");
        assertThat(ReadLog.of("1500 a 9", Map.of("time-unit", "ms")).only().time)
                .isEqualTo(1_500_000);
    }

    @Test
    void aFilesEarlierDatesSettleTheOrderOfLaterOnes() {
        assertThat(ReadLog.of("date,url,size\n29/02/2024,/a,1\n01/03/2024,/a,1")
                        .requests()
                        .get(1)
                        .time)
                .isEqualTo(1_709_251_200_000_000L);
    }

    @Test
    void hostIsTheClientOnlyWhereNoOtherFieldIs() {
        assertThat(ReadLog.of("host,time,url,response,bytes\npc1,1,/a,200,5").only().client)
                .hasToString("pc1");
        LogRecord read = ReadLog.of("host,time,url,response,bytes,ip\nwww,1,/a,200,5,pc1")
                .only();
        assertThat(read.client + " " + read.url).isEqualTo("pc1 www/a");
    }

    @Test
    void aRequestThatGotNoResponseHasStatusZero() {
        assertThat(ReadLog.of("192.0.2.1 - - [01/Mar/2024:12:00:00 +0000] \"GET /a HTTP/1.1\" - - \"-\" \"demo\" 456")
                        .only()
                        .status)
                .isZero();
    }

    @Test
    void passesOverExcludedClients() {
        ReadLog log = ReadLog.of(
                SQUID + "\n" + SQUID.replace("192.0.2.10", "192.0.3.10"), Map.of("exclude-clients", "192.0.2.0/24"));
        assertThat(log.only().client).hasToString("192.0.3.10");
    }
}
