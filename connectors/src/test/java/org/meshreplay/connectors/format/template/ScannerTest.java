package org.meshreplay.connectors.format.template;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.meshreplay.connectors.Damage;
import org.meshreplay.connectors.ReadLog;
import org.meshreplay.connectors.format.JsonRecords;
import org.meshreplay.connectors.format.RecordParser;
import org.meshreplay.connectors.format.RecordParser.Outcome;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.InputException;

/** Random formats of all servers, with intact, damaged and hostile lines. */
class ScannerTest {
    private final LogRecord read = new LogRecord();

    @Test
    void readsBackWhatARandomFormatWrites() {
        for (int seed = 0; seed < 1_500; seed++) {
            RandomFormat format = new RandomFormat(seed);
            RecordParser parser = parserOf(format);
            for (int i = 0; i < 20; i++) {
                RandomFormat.Request request = format.request();
                String line = format.line(request);
                Outcome outcome = parser.parse(line.getBytes(UTF_8), read);

                assertThat(List.of(
                                outcome,
                                read.time,
                                read.elapsedMicros,
                                read.client,
                                read.method,
                                read.url,
                                read.status,
                                read.size,
                                read.loggedHit,
                                read.rangeFirst,
                                read.version))
                        .as(() -> format.server + ": " + format.format() + "\n" + line + "\n" + parser.cause())
                        .hasToString(List.of(
                                        Outcome.REQUEST,
                                        request.millis() * 1_000,
                                        request.elapsed() * 1_000,
                                        request.client(),
                                        request.method(),
                                        request.path() + request.query(),
                                        request.status(),
                                        request.size(),
                                        request.hit(),
                                        request.rangeFirst(),
                                        request.tag())
                                .toString());
            }
        }
    }

    @Test
    void aDamagedLineIsReadOrRejectedAndLeftAsItWas() {
        Random random = new Random(1);
        Map<Outcome, Integer> outcomes = new EnumMap<>(Outcome.class);
        for (int seed = 0; seed < 300; seed++) {
            RandomFormat format = new RandomFormat(seed);
            RecordParser parser = parserOf(format);
            for (int i = 0; i < 300; i++) {
                byte[] line = Damage.to(format.line(format.request()), random);
                byte[] before = line.clone();
                Outcome outcome = parser.parse(line, read);
                outcomes.merge(outcome, 1, Integer::sum);

                assertThat(Arrays.equals(line, before)).isTrue();
                if (outcome == Outcome.REQUEST) {
                    List<Object> content = ReadLog.content(read);
                    assertThat(parser.parse(JsonRecords.write(read), read)).isEqualTo(Outcome.REQUEST);
                    assertThat(ReadLog.content(read)).isEqualTo(content);
                }
            }
        }
        assertThat(List.of(outcomes.get(Outcome.REQUEST), outcomes.get(Outcome.REJECTED)))
                .allMatch(count -> count > 20_000);
    }

    @Test
    void aDamagedFormatIsCompiledOrRefused() {
        Random random = new Random(2);
        int refused = 0;
        for (int seed = 0; seed < 3_000; seed++) {
            RandomFormat format = new RandomFormat(seed);
            String damaged = new String(Damage.to(format.format(), random), UTF_8);
            try {
                new RecordParser(ReadLog.settings(Map.of("log-format", Map.of(format.server, damaged))))
                        .parse(format.line(format.request()).getBytes(UTF_8), read);
            } catch (InputException unusable) {
                refused++;
            }
        }
        assertThat(refused).isBetween(300, 2_700);
    }

    /** Work is counted in bytes looked at, so that no clock is needed. */
    @Test
    void workIsLinearInTheLine() {
        Random random = new Random(3);
        for (int seed = 0; seed < 200; seed++) {
            RandomFormat format = new RandomFormat(seed);
            Template template = Dialects.compile(format.server, format.format());
            String line = format.line(format.request());
            int from = random.nextInt(line.length());
            String piece = line.substring(from, Math.min(line.length(), from + 1 + random.nextInt(30)));
            assertLinear(
                    template,
                    line.substring(0, from) + piece.repeat(50_000 / piece.length()) + line.substring(from) + " \"");
        }
        for (String separator : List.of(" ", ",", ", ", "\" \"")) {
            Template free =
                    Dialects.compile("nginx", "log_format x escape=none '" + ("$a" + separator).repeat(30) + "$msec';");
            assertLinear(free, ("x" + separator).repeat(50_000));
        }
    }

    private static void assertLinear(Template template, String hostile) {
        Scanner scanner = new Scanner(template, TimeChoice.of(template).orElseThrow());
        Text line = new Text();
        line.set(hostile);
        scanner.scan(line);
        assertThat(scanner.work()).isLessThan(10L * template.variables().size() * line.length());
    }

    private static RecordParser parserOf(RandomFormat format) {
        return new RecordParser(
                ReadLog.settings(Map.of("log-format", Map.of(format.server, format.format()), "time", "start")));
    }
}
