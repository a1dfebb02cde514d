package org.meshreplay.connectors.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.connectors.ReadLog;
import org.meshreplay.connectors.record.CacheResult;
import org.meshreplay.connectors.record.Classifier;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.model.request.RequestClass;

/** Vendors' fields, and the usual forms of the values that describe a cache's work. */
class FieldsTest {
    private static final String COMBINED =
            "192.0.2.1 - - [01/Mar/2024:12:00:00 +0000] \"GET /a HTTP/1.1\" 200 5 \"-\" ";
    private static final String AZURE = """
            {"time":"2024-03-01T12:00:00.2500000Z","category":"FrontDoorAccessLog","properties":{"httpMethod":"GET",\
            "requestUri":"https://h.example:443/a","responseBytes":"900","clientIp":"192.0.2.1","timeTaken":"0.25",\
            "httpStatusCode":"200","pop":"AMS","cacheStatus":"REMOTE_HIT","isReceivedFromClient":true}}""";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "EDGE\nSHIELD",
                "{\"records\": [EDGE, SHIELD]}",
                "{\"records\":[SHIELD]}\n{\n \"records\": [\nEDGE\n]\n}"
            })
    void azureFrontDoor(String file) {
        ReadLog log = ReadLog.of(
                file.replace("EDGE", AZURE).replace("SHIELD", AZURE.replace("true", "false")), Map.of("time", "start"));
        LogRecord read = log.only();

        assertThat(List.of(
                        read.time,
                        read.url,
                        read.size,
                        read.status,
                        read.proxy,
                        read.client,
                        read.elapsedMicros,
                        read.loggedHit))
                .hasToString("[1709294400000000, https://h.example:443/a, 900, 200, AMS, 192.0.2.1, 250000, true]");
        assertThat(log.description().linesAtShields()).isOne();
    }

    @Test
    void akamaiDataStream() {
        String names =
                "version reqTimeSec bytes cliIP statusCode reqHost reqMethod reqPath objSize totalBytes queryStr range maxAgeSec"
                        + " transferTimeMSec turnAroundTimeMSec cacheStatus edgeIP";
        String values =
                "1 1709294400.5 100 192.0.2.1 206 h.example GET v/a.ts 5000 420 q=1 100-199 3600 20 230 0 203.0.113.9";
        List<String> keys = List.of(names.split(" "));
        String json = IntStream.range(0, keys.size())
                .mapToObj(i -> "\"" + keys.get(i) + "\":\""
                        + List.of(values.split(" ")).get(i) + "\"")
                .collect(Collectors.joining(",", "{", "}"));

        for (LogRecord read : List.of(
                ReadLog.of(json).only(),
                ReadLog.of(values, Map.of("fields", keys)).only())) {
            assertThat(List.of(
                            read.time,
                            read.url,
                            read.size,
                            read.proxy,
                            read.elapsedMicros,
                            read.loggedMiss,
                            read.version))
                    .hasToString("[1709294400500000, h.example/v/a.ts?q=1, 100, 203.0.113.9, 250000, true, ]");
            assertThat(List.of(read.rangeFirst, read.rangeLast, read.length, read.ttlMicros))
                    .containsExactly(100L, 199L, 5_000L, 3_600_000_000L);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "HIT-CLUSTER | HIT | true",
                "MISS-WAIT | MISS | false",
                "HITPASS | PASS | false",
                "HIT-STALE | STALE | true",
                "RefreshHit | REVALIDATED | true",
                "TCP_REFRESH_MODIFIED | EXPIRED | false",
                "TCP_CLIENT_REFRESH_MISS | MISS | false",
                "UPDATING | UPDATING | true",
                "BYPASS | PASS | false",
                "CONFIG_NOCACHE | PASS | false",
                "dynamic | PASS | false",
                "true | HIT | true",
                "False | MISS | false",
                "1 | HIT | true",
                "1.0 | HIT | true",
                "0 | MISS | false",
                "MISS, HIT | HIT | true",
                "HIT, MISS | MISS | true",
                "Miss from cloudfront | MISS | false",
                "edge; fwd=stale | EXPIRED | false",
                "Error | UNKNOWN | false",
                "- | UNKNOWN | false"
            })
    void cacheResults(String word, CacheResult result, boolean hit) {
        LogRecord read = json("\"cache_status\":\"" + word + "\"");

        assertThat(read.cacheResult).isEqualTo(result);
        assertThat(List.of(read.loggedHit, read.loggedMiss))
                .containsExactly(hit, !hit && result != CacheResult.UNKNOWN);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '^',
            value = {
                "\"x\" HIT | HIT",
                "\"x\" \"10.0.0.1\" \"EXPIRED\" 0.003 | EXPIRED",
                "\"x\" rt=0.1 cs=\"MISS\" | MISS",
                "\"x\" cache:hit 7 | HIT",
                "\"x\" pass | PASS",
                "\"x\" [STALE] | STALE",
                "\"a \\\" HIT\" - | UNKNOWN",
                "\"HIT\" | UNKNOWN",
                "\"x\" miss.example.com | UNKNOWN",
                "\"x\" hitachi | UNKNOWN"
            })
    void aCacheResultBehindACombinedLine(String tail, CacheResult result) {
        assertThat(ReadLog.of(COMBINED + tail).only().cacheResult).isEqualTo(result);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "206 | bytes=5-9 | - | 5 9 -1 -1 false",
                "206 | bytes=5- | - | 5 -1 -1 -1 false",
                "206 | bytes=-5 | - | -1 -1 5 -1 false",
                "206 | bytes=-5 | bytes 95-99/100 | 95 99 5 100 false",
                "206 | bytes=90-500 | bytes 90-99/100 | 90 99 -1 100 false",
                "206 | - | bytes 0-9/* | 0 9 -1 -1 false",
                "200 | bytes=5-9 | - | -1 -1 -1 -1 false",
                "206 | bytes=0-1,5-6 | - | -1 -1 -1 -1 true",
                "416 | bytes=200- | bytes */100 | -1 -1 -1 100 true",
                "200 | bytes=9-5 | - | -1 -1 -1 -1 true",
                "200 | bytes=x | - | -1 -1 -1 -1 true"
            })
    void ranges(int status, String range, String contentRange, String expected) {
        LogRecord read = json("\"status\":" + status + ",\"http_range\":\"" + range
                + "\",\"sent_http_content_range\":\"" + contentRange + "\"");

        assertThat(read.rangeFirst + " " + read.rangeLast + " " + read.suffixBytes + " " + read.length + " "
                        + read.badRange)
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "max-age=60, s-maxage=5 | - | - | 5", "public, max-age=60 | Fri, 01 Mar 2024 13:00:00 GMT | - | 60",
                "public | Fri, 01 Mar 2024 13:00:00 GMT | - | 3600",
                        "- | Fri, 01 Mar 2024 13:00:00 GMT | Fri, 01 Mar 2024 11:00:00 GMT | 7200",
                "- | 0 | - | 0", "max-age=99999999999999999999 | - | - | 2147483648"
            })
    void lifetimes(String control, String expires, String date, long seconds) {
        assertThat(json("\"sent_http_cache_control\":\"%s\",\"sent_http_expires\":\"%s\",\"sent_http_date\":\"%s\""
                                .formatted(control, expires, date))
                        .ttlMicros)
                .isEqualTo(seconds * 1_000_000);
    }

    @Test
    void headersChangeNoCountsUnlessAStudyAsks() throws IOException {
        String line =
                "{\"time\":1709294400,\"url\":\"/a\",\"size\":5,\"sent_http_etag\":\"W/\\x22v\\x22\",\"sent_http_expires\":\"0\"}";
        LogRecord plain = ReadLog.of(line).only();
        LogRecord real = ReadLog.of(TraceReaders.open(
                        new ByteArrayInputStream(line.getBytes(UTF_8)),
                        "log",
                        "log",
                        ReadSettings.defaults().forRealCaches()))
                .only();

        assertThat(plain.version).hasToString("\"v\"");
        assertThat(List.of(plain.versionIsHint, plain.ttlIsHint, real.versionIsHint, real.ttlIsHint))
                .containsExactly(true, true, false, false);
        assertThat(Classifier.classOf(plain, false)).isEqualTo(RequestClass.CACHEABLE);
        assertThat(Classifier.classOf(real, false)).isEqualTo(RequestClass.ZERO_TTL);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "elapsed_ms | 0.24s | 240000",
                "latency | 12ms | 12000",
                "latency | 0.25 | 250000",
                "latency | 184.5 | 184500",
                "duration | 90 | 90000",
                "time_elapsed | 184000 | 184000",
                "elapsed_s | 0.01, 0.02 : 0.03 | 60000",
                "elapsed_s | -, 0.5 | 500000",
                "elapsed_ms | -1 | -1",
                "duration | long | -1"
            })
    void durations(String key, String value, long micros) {
        assertThat(json("\"" + key + "\":\"" + value + "\"").elapsedMicros).isEqualTo(micros);
    }

    @Test
    void aFieldIsTakenOnlyIfItsValuesLookThePart() {
        LogRecord read = ReadLog.of("time,request,path,status,code,size,length\n1,POST,/a,ok,404,large,5.5")
                .only();

        assertThat(List.of(read.method, read.url, read.status, read.size)).hasToString("[POST, /a, 404, 6]");
        assertThat(ReadLog.of("time,request,size\n1,GET,5").rejections())
                .singleElement()
                .asString()
                .contains("`request` holds a method");
    }

    @Test
    void aRangeOfSomethingElseIsNoRangeOfBytes() {
        LogRecord read = json("\"range\":\"10-20\"");

        assertThat(read.rangeFirst + " " + read.status).isEqualTo("-1 -1");
    }

    @Test
    void theFirstLinesSettleAFieldForTheWholeFile() {
        ReadLog log = ReadLog.of("time,url,size,length\n1,/a,5,90\n2,/b,oops,90\n3,/c,7,90");

        assertThat(log.requests()).extracting(read -> read.size).containsExactly(5L, 7L);
        assertThat(log.rejections()).containsExactly("3: the size `oops` is not a number");
    }

    @Test
    void aColumnMayServeTwice() {
        LogRecord read = ReadLog.of(
                        "time,package,version,size\n1,zoo,1.8,9",
                        Map.of("columns", Map.of("url", List.of("package", "version", "size"))))
                .only();

        assertThat(read.url + " " + read.size).isEqualTo("zoo/1.8/9 9");
    }

    @Test
    void aRequestLineGivesTheMethodBesideAnotherUrl() {
        assertThat(json("\"request\":\"POST /a HTTP/1.1\"").method).hasToString("POST");
    }

    @Test
    void aHeadersLegendTellsReadsFromWrites() {
        ReadLog log = ReadLog.of("# time (ms), op [write:0, read:1], object id, size\n0,1,a,5\n7,0,a,5");

        assertThat(log.requests())
                .extracting(read -> read.time + " " + read.method)
                .containsExactly("0 GET", "7000 WRITE");
    }

    @Test
    void aRefusalListsNestedKeysAndGivesItsFormatsRemedy() {
        assertThatThrownBy(
                        () -> ReadLog.of(
                                "{\"time\":1,\"a\":1,\"b\":2,\"c\":3,\"d\":4,\"req\":{\"target\":{\"link\":\"/a\"}},\"size\":5}"))
                .hasMessageContainingAll(
                        "no field for the URL among time, a, b, c, d, req.target.link, size", "its whole path")
                .hasMessageNotContaining("trace.fields");
        assertThatThrownBy(() -> ReadLog.of("at=1709294400 get=/a sent=5"))
                .hasMessageContainingAll("trace.log-format", "{nginx: '$remote_addr");
    }

    private static LogRecord json(String more) {
        return ReadLog.of("{\"time\":1709294400,\"url\":\"/a\",\"size\":5," + more + "}")
                .only();
    }
}
