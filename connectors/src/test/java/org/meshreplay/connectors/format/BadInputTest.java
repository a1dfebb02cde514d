package org.meshreplay.connectors.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.connectors.ReadLog;
import org.meshreplay.connectors.format.line.Lines;
import org.meshreplay.model.InputException;

/** A bad line is rejected with its cause, and a file that cannot be trusted is refused with a remedy. */
class BadInputTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '^',
            value = {
                "2,/b | has 4 fields, but the line has 2",
                "2,/b,c,5,200 | has 4 fields, but the line has 5",
                "Total,,5, | the time `Total` is neither",
                "#N/A,/b,5,200 | the time `#N/A` is neither",
                "2024-02-30,/b,5,200 | not a day of the calendar",
                "1969-12-31,/b,5,200 | not between 1970 and 9999",
                "1709294400000,/b,5,200 | not in the unit of the first line",
                "2,,5,200 | the URL is empty",
                "2,/b,,200 | the size is empty",
                "2,/b,-5,200 | the size `-5` is negative",
                "2,/b,5,200.5 | not a whole number",
                "2,/b,5 KB,200 | the size `5 KB` is not a number",
                "2,/b,99999999999999999999,200 | above 256 TiB",
                "2,/b,5,2000 | more than three digits",
                "2,\"/b,5,200 | no closing quote",
                "2,\"/b\"c,5,200 | text after its closing quote"
            })
    void rejectsOneRowAndReadsOn(String row, String cause) {
        ReadLog log = ReadLog.of("time,url,size,status\n1,/a,5,200\n" + row + "\n3,/c,5,200\n4,\"/d\",5,200\n");
        assertThat(log.urls()).containsExactly("/a", "/c", "/d");
        assertThat(log.rejections())
                .singleElement()
                .asString()
                .startsWith("3: ")
                .contains(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '^',
            value = {
                "2024/03/01 12:00:00 kid1 Starting Squid Cache | is not in a known format",
                "1,/a,5 | trace.fields",
                "time,url,weight~1,/a,5 | no field for the size",
                "time,link,size~1,/a,5 | no field for the URL among time, link, size",
                "id,time,link,size~1,1,/a,5 | unless it is `id`",
                "{\"id\":1,\"time\":1,\"link\":\"/a\",\"size\":5} | unless it is `id`",
                "time,url,size,size~1,/a,5,6 | two fields are named `size`",
                "timestamp,time,url,size~1709294400,0.25,/a,5 | the time may be `timestamp`",
                "time,host,url,size~1,example.com,/a,5 | the server or the client",
                "time,url,size~1.70929E+09,/a,5 | rounded by a spreadsheet",
                "time,url,size~1,/a,5~time,size,link~2,5,/b | another header starts here",
                "when bytes thing~1 500 7 | is not in a known format",
                "1 7 500 3 | more than the three words",
                "#Fields: date time sc-bytes~2024-03-01 12:00:00 5 | no field for the URL",
                "[{\"time\":1,\"url\":\"/a\",\"size\":5},{\"time\":2 | never closed",
                "^web_1 / 192.0.2.1 - - [01/Mar/2024:12:00:00 +0000] \"GET /a\" 200 5^ | more words before its [date]",
                "[2024-03-01T12:00:00Z] \"GET /a HTTP/1.1\" 200 - 0 256 | no [date] before",
                "PAR1 and more | Parquet"
            })
    void refusesAFileWithItsCause(String lines, String cause) {
        assertThatThrownBy(() -> ReadLog.of(lines.replace('~', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("log")
                .hasMessageContaining(cause);
    }

    @Test
    void rowsAboveTheHeaderAreNotTakenForATitle() {
        assertThat(ReadLog.of("1,/a,5\ntime,url,size\n2,/b,5").rejections())
                .containsExactly("1: the row stands above the header");
    }

    @Test
    void readsALineOfExactlyTheLimitAndRefusesAnEndlessOne() {
        String url = "/".repeat(Lines.LONGEST - 4);
        assertThat(ReadLog.of("time,url,size\r\n1," + url + ",5\r\n").urls()).containsExactly(url);
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return 'x';
            }
        };
        assertThatThrownBy(() -> TraceReaders.open(endless, "log", "log", ReadSettings.defaults()))
                .hasMessageStartingWith("log:1: the line is longer than the limit of 1 MiB");
    }

    @Test
    void limitsTheNestingOfJson() {
        ReadLog log = ReadLog.of("{\"time\":1,\"url\":\"/a\",\"size\":5}\n" + "{\"a\":".repeat(100_000) + "\n{\"a\":"
                + "[".repeat(100_000));
        assertThat(log.rejections()).hasSize(2).allMatch(cause -> cause.contains("nested deeper than 64"));
    }

    @Test
    void anIndentedObjectKeepsTheNumberOfItsFirstLine() {
        ReadLog log = ReadLog.of(
                "[\r\n{\r\n\"time\":1,\"url\":\"/}\",\r\n\"size\":5\r\n},\r\n{\"time\":2,\r\n\"size\":5}\r\n]");
        assertThat(log.urls()).containsExactly("/}");
        assertThat(log.rejections()).singleElement().asString().startsWith("6: there is no field for the URL");
    }

    @Test
    void refusesNoiseAndACutOffBinaryTrace() {
        byte[] noise = new byte[1_000];
        new Random(1).nextBytes(noise);
        assertThatThrownBy(() -> ReadLog.of(noise, Map.of()))
                .hasMessageContaining("neither text nor a known binary trace");
        assertThatThrownBy(() -> ReadLog.of(noise, Map.of("format", "oracleGeneral")))
                .hasMessageContaining("ends inside record 42");
    }

    @Test
    void refusesBadSettingsAtOnce() {
        assertThatThrownBy(() -> ReadLog.settings(Map.of("columns", Map.of("uri", "x"))))
                .hasMessageContaining("the nearest is url");
        assertThatThrownBy(() -> ReadLog.settings(Map.of("columns", Map.of("size", List.of("a", "b")))))
                .hasMessageContaining("names 2 columns");
        assertThatThrownBy(() -> ReadLog.settings(Map.of("time-zone", "Mars"))).hasMessageContaining("Europe/Berlin");
        assertThatThrownBy(() -> ReadLog.settings(Map.of("exclude-clients", "10.0.0.0/33")))
                .hasMessageContaining("from 0 to 32");
        assertThatThrownBy(() -> ReadLog.of("time,url,size\n1,/a,5", Map.of("columns", Map.of("proxy", "pop"))))
                .hasMessageContaining("no field `pop`");
        assertThatThrownBy(() -> ReadLog.of("time,url,size\n1,/a,5", Map.of("format", "squid")))
                .hasMessageContaining("not in the format squid");
    }
}
