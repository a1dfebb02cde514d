package org.meshreplay.connectors.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshreplay.connectors.file.TraceFiles;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.PackedRecords;
import org.meshreplay.connectors.record.Signer;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.option.Share;

/** The survey parses each line, and later passes read what it has kept. */
class ParsedLinesTest {
    private static final int LINES = 5_000;

    @TempDir
    Path folder;

    @Test
    void everyFieldOfARecordIsKept() throws ReflectiveOperationException {
        Random random = new Random(1);
        PackedRecords packed = new PackedRecords();
        List<LogRecord> written = new ArrayList<>();
        for (int count = 0; count < 500; count++) {
            written.add(randomRecord(random));
            packed.write(written.get(count));
        }

        packed.rewind(0);
        LogRecord read = new LogRecord();
        for (LogRecord record : written) {
            packed.read(read);
            for (Field field : LogRecord.class.getFields()) {
                assertThat(String.valueOf(field.get(read)))
                        .as(field.getName())
                        .isEqualTo(String.valueOf(field.get(record)));
            }
        }
    }

    @Test
    void laterPassesDoNotOpenTheLog() throws IOException {
        FileTrace parsedTwice = survey(null);
        List<String> steps = stepsOf(parsedTwice);
        String profile = parsedTwice.profile().orElseThrow().render();
        FileTrace parsedOnce = survey(folder.resolve("kept"));

        Files.delete(folder.resolve("log.csv"));

        assertThat(stepsOf(parsedOnce)).hasSize(LINES).isEqualTo(steps);
        assertThat(parsedOnce.profile().orElseThrow().render()).isEqualTo(profile);
    }

    @Test
    void theLogIsParsedAgainIfItsLinesAreGoneOrCouldNotBeKept() throws IOException {
        List<String> steps = stepsOf(survey(null));
        FileTrace gone = survey(folder.resolve("kept"));
        Files.move(folder.resolve("kept"), folder.resolve("elsewhere"));
        Path blocked = Files.createFile(folder.resolve("blocked"));
        FileTrace notKept = trace();

        assertThat(notKept.survey(census(blocked)).warnings())
                .anyMatch(warning -> warning.contains("could not be kept"));
        assertThat(stepsOf(notKept)).isEqualTo(steps);
        assertThat(stepsOf(gone)).isEqualTo(steps);
    }

    private FileTrace survey(Path kept) throws IOException {
        FileTrace trace = trace();
        trace.survey(census(kept));
        return trace;
    }

    private static Census census(Path kept) {
        return new Census(List.of(), Set.of(), Share.WHOLE, Passes.here(kept), true);
    }

    private FileTrace trace() throws IOException {
        Files.writeString(
                folder.resolve("log.csv"),
                IntStream.range(0, LINES)
                        .mapToObj(line -> line + ",/" + line % 700 + "," + (line % 90 == 7 ? "größe" : line) + ",x\n")
                        .collect(Collectors.joining("", "time,url,size,unused\n", "")));
        return new FileTrace(TraceFiles.find(List.of("log.csv"), folder.toString(), "test"), ReadSettings.defaults());
    }

    private static List<String> stepsOf(FileTrace trace) throws IOException {
        List<String> steps = new ArrayList<>();
        Signer signer = new Signer();
        trace.inOrder(
                (record, input, position) -> {
                    signer.sign(record);
                    steps.add(position + " " + record.url + " " + record.size + " " + signer.high());
                },
                rejected -> steps.add(rejected.toString()));
        return steps;
    }

    /** By reflection, so that a field which is added later cannot be forgotten. */
    private static LogRecord randomRecord(Random random) throws ReflectiveOperationException {
        LogRecord record = new LogRecord();
        for (Field field : LogRecord.class.getFields()) {
            Class<?> type = field.getType();
            if (Modifier.isStatic(field.getModifiers()) || random.nextInt(3) == 0) {
                continue;
            }
            if (type == Text.class) {
                ((Text) field.get(record)).set("é".repeat(random.nextInt(400)));
            } else if (type.isEnum()) {
                field.set(record, type.getEnumConstants()[random.nextInt(type.getEnumConstants().length)]);
            } else if (type == boolean.class) {
                field.set(record, true);
            } else if (type == int.class) {
                field.set(record, random.nextInt(1000));
            } else {
                field.set(record, random.nextLong() >> random.nextInt(Long.SIZE));
            }
        }
        record.signed = true;
        return record;
    }
}
