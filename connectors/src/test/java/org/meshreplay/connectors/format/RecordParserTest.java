package org.meshreplay.connectors.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.meshreplay.connectors.ReadLog;
import org.meshreplay.connectors.format.RecordParser.Outcome;
import org.meshreplay.connectors.record.LogRecord;

class RecordParserTest {
    private static final List<String> VALUES = List.of(
            "1709294400.100 35 192.0.2.10 TCP_MISS/200 700 GET /a - HIER_DIRECT/203.0.113.5 text/html\n",
            "192.0.2.10 - - [01/Mar/2024:12:00:00 +0000] \"GET /a HTTP/1.1\" 200 700",
            "{\n \"time\": 1709294400000, \"url\": \"/a\", \"size\": 700\n}",
            "1709294400 /a 700",
            "13/02/2024,/a,700,200",
            "1709294400\t/a\t700\t200",
            "1709294400.100 0 192.0.2.10 UDP_MISS/000 50 ICP_QUERY /a - HIER_NONE/- -",
            "#Fields: date time cs-uri-stem sc-bytes",
            "size,time,url,status",
            "",
            "01/03/2024,/a,700,200",
            "1 /a 700\n2 /b 700",
            "nonsense");
    private static final ReadSettings WITH_FIELDS =
            ReadLog.settings(Map.of("fields", List.of("time", "url", "size", "status")));

    private final LogRecord record = new LogRecord();

    @Test
    void readsMixedFormats() {
        RecordParser parser = new RecordParser(WITH_FIELDS);
        for (int i = 0; i < VALUES.size(); i++) {
            Outcome outcome = parser.parse(VALUES.get(i).getBytes(UTF_8), record);
            assertThat(outcome)
                    .as(VALUES.get(i))
                    .isEqualTo(i < 6 ? Outcome.REQUEST : i < 10 ? Outcome.SKIPPED : Outcome.REJECTED);
            if (outcome == Outcome.REQUEST) {
                assertThat(record.url + " " + record.size).isEqualTo("/a 700");
            }
        }
    }

    @Test
    void noValueChangesHowALaterOneIsRead() {
        Random random = new Random(1);
        for (ReadSettings settings : List.of(WITH_FIELDS, ReadSettings.defaults())) {
            RecordParser used = new RecordParser(settings);
            for (int i = 0; i < 1_000; i++) {
                String value = VALUES.get(random.nextInt(VALUES.size()));
                assertThat(reading(used, value)).isEqualTo(reading(new RecordParser(settings), value));
            }
        }
    }

    @Test
    void aRowWithoutFieldsNamesTheOption() {
        assertThat(reading(new RecordParser(ReadSettings.defaults()), "1,/a,700"))
                .asString()
                .contains("trace.fields");
    }

    @Test
    void aPublishedRecordIsReadBackExactlyUnderAnySettings() {
        RecordParser parser = new RecordParser(
                ReadLog.settings(Map.of("format", "squid", "time-unit", "ms", "columns", Map.of("url", "x"))));
        RandomRecords random = new RandomRecords(1);
        for (int i = 0; i < 20_000; i++) {
            LogRecord written = random.arbitrary();
            assertThat(parser.parse(JsonRecords.write(written), record)).isEqualTo(Outcome.REQUEST);
            assertThat(ReadLog.content(record)).isEqualTo(ReadLog.content(written));
        }
    }

    private Object reading(RecordParser parser, String value) {
        return switch (parser.parse(value.getBytes(UTF_8), record)) {
            case REQUEST -> ReadLog.content(record);
            case REJECTED -> parser.cause();
            case SKIPPED -> "skipped";
        };
    }
}
