package org.meshreplay.connectors.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.meshreplay.connectors.Damage;
import org.meshreplay.connectors.ReadLog;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.model.InputException;

/** No damage to a line makes a parser throw anything but a rejection, or give a request outside its bounds. */
class MutationTest {
    private static final List<String> HEADERS = List.of(
            "",
            "time,url,size,status,method,elapsed_ms,class,ttl,log_flags,client,proxy\n",
            "date;time;host;request;bytes;client\n",
            "#Fields: date time cs(Host) cs-uri-stem cs-uri-query sc-bytes time-taken cs(Cookie) c-ip\n");
    private static final List<String> LINES = List.of(
            "1709294400.100 35 192.0.2.10 TCP_MISS/200 700 GET http://a/b - SIBLING_HIT/::1 t [Cookie: a\\r\\n] [Cache-Control: max-age=0\\r\\n]",
            "<134>1 2024-03-01T13:00:00Z host app - - [a b] h:80 [::1]:5, 10.0.0.1 - - [01/Mar/2024:12:00:00 +0100] \"GET /a HTTP/1.1\" 200 5 TCP_HIT:NONE",
            "Mar  1 13:00:00 p x: {\"ts\":1.7e9,\"request\":{\"host\":\"h\",\"uri\":\"/\\u00e9\",\"remote_ip\":\"::ffff:1.2.3.4\",\"headers\":{\"Pragma\":[\"a\"]}},\"size\":5}",
            "{\"meshreplay\":1,\"time\":1.5,\"url\":\"a\\udc80\",\"size\":5,\"id\":\"7\",\"class\":\"pragma\",\"log_flags\":\"hit\"}",
            "{\"message\":\"1.2.3.4 - - [01/Mar/2024:12:00:00 +0100] \\\"GET /a\\\" 200 -\"}",
            "[{\"time\":\"Fri Mar  1 12:00:00 UTC 2024\",\"url\":\"/a\",\"size\":\"1,234\"}]",
            "1709294400123456789,\"'=a,\"\"b\",5,200,get,1e2,pragma,3.5,hit refresh,[2001:db8::1]:80,é",
            "13/02/2024;1:02:03,5 PM;h:443;GET /a HTTP/1.1;1.234.567;a.b:1",
            "2024-03-01 12:00:00.5 h /a q 5 0.1 \"a b\" 1.2.3.4",
            "\u001b[36medge-1  |\u001b[0m ::1 - - [01/Mar/2024:12:00:00 +0100] \"GET /a\" 206 5 \"-\" \"x\" cs=\"HIT\"",
            "HIT|200|1709294400000|5|7|192.0.2.0|-|https://h/a|DE|x|id|NL|5|bytes=0-4|-",
            "{\"records\":[{\"time\":1,\"url\":\"/a\",\"size\":5.5,\"range\":\"bytes=-5\",\"etag\":\"\\x22a\\x22\",\"latency\":\"0.2s, 1\",\"sent_http_expires\":\"0\"}]}",
            "45352.5 a 5");
    private static final List<Map<String, ?>> SETTINGS = List.of(
            Map.of("exclude-clients", "2001:db9::/32"),
            Map.of(
                    "time-unit",
                    "days",
                    "time-zone",
                    "Europe/Berlin",
                    "date-order",
                    "day-first",
                    "decimal-mark",
                    "comma"),
            Map.of(
                    "fields",
                    List.of("date", "time", "host", "request", "bytes", "client"),
                    "columns",
                    Map.of("proxy", "syslog-host")));

    @Test
    void inATopic() {
        Random random = new Random(1);
        LogRecord record = new LogRecord();
        Map<RecordParser.Outcome, Integer> outcomes = new EnumMap<>(RecordParser.Outcome.class);
        for (Map<String, ?> settings : SETTINGS) {
            RecordParser parser = new RecordParser(ReadLog.settings(settings));
            for (int i = 0; i < 40_000; i++) {
                RecordParser.Outcome outcome = parser.parse(mutated(random), record);
                outcomes.merge(outcome, 1, Integer::sum);
                if (outcome == RecordParser.Outcome.REQUEST) {
                    assertInBounds(record);
                }
            }
        }
        assertThat(outcomes).hasSize(3);
        assertThat(outcomes.get(RecordParser.Outcome.REQUEST)).isGreaterThan(10_000);
    }

    @Test
    void inAFile() {
        Random random = new Random(2);
        int requests = 0;
        for (int i = 0; i < 8_000; i++) {
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            file.writeBytes(HEADERS.get(random.nextInt(HEADERS.size())).getBytes(UTF_8));
            for (int line = 0; line < 12; line++) {
                file.writeBytes(mutated(random));
                file.write('\n');
            }
            try {
                List<LogRecord> read = ReadLog.of(file.toByteArray(), SETTINGS.get(i % SETTINGS.size()))
                        .requests();
                read.forEach(MutationTest::assertInBounds);
                requests += read.size();
            } catch (InputException refused) {
                assertThat(refused).hasMessageStartingWith("log");
            }
        }
        assertThat(requests).isGreaterThan(2_000);
    }

    private static void assertInBounds(LogRecord record) {
        assertThat(record.time).isBetween(0L, LogRecord.LATEST_TIME - 1);
        assertThat(record.size).isBetween(0L, LogRecord.LARGEST_SIZE);
        assertThat(record.status).isBetween(-1, 999);
        assertThat(Math.min(record.elapsedMicros, record.ttlMicros)).isGreaterThanOrEqualTo(-1);
        assertThat(ReadLog.texts(record)).allMatch(text -> text.length() >= 0);
    }

    private static byte[] mutated(Random random) {
        return Damage.to(LINES.get(random.nextInt(LINES.size())), random);
    }
}
