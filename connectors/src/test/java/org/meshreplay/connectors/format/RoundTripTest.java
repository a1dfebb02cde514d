package org.meshreplay.connectors.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.connectors.ReadLog;
import org.meshreplay.connectors.format.value.CacheResults;
import org.meshreplay.connectors.record.CacheResult;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.model.InputException;

/** Whatever a format's writer produces is read back equal. */
class RoundTripTest {
    private static final long SECOND = 1_000_000;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"t.csv", "t.csv.gz", "t.CSV.zst", "t.csv.bz2", "t.csv.xz"})
    void csvHoldsEveryField(String name) throws IOException {
        assertRoundTrip(name, RandomRecords::full);
    }

    @Test
    void jsonHoldsAnyRecord() throws IOException {
        assertRoundTrip("t.jsonl", RandomRecords::arbitrary);
    }

    @Test
    void squid() throws IOException {
        assertRoundTrip("t.log", random -> {
            LogRecord record = random.plain(1_000);
            record.elapsedMicros = record.size % 5_000 * 1_000;
            CacheResults.apply(record.size % 3 == 0 ? CacheResult.HIT : CacheResult.MISS, record);
            record.timeIsEnd = true;
            record.clientRefresh = record.size % 3 == 1;
            record.sizeIncludesHeaders = true;
            return record;
        });
    }

    @Test
    void common() throws IOException {
        assertRoundTrip("t.clf", random -> random.plain(SECOND));
    }

    @Test
    void w3c() throws IOException {
        assertRoundTrip("t.w3c", random -> {
            LogRecord record = random.plain(1);
            record.proxy.set("FRA" + record.size % 9);
            record.sizeIncludesHeaders = true;
            return record;
        });
    }

    @Test
    void ids() throws IOException {
        assertRoundTrip("t.tr", random -> {
            LogRecord record = random.plain(1);
            record.client.clear();
            record.method.clear();
            record.status = LogRecord.ABSENT;
            return record;
        });
    }

    @Test
    void oracleGeneral() throws IOException {
        assertRoundTrip("t.oracleGeneral.zst", random -> {
            LogRecord source = random.arbitrary();
            LogRecord record = new LogRecord();
            record.time = source.time % (1L << 32) * SECOND;
            record.hasId = true;
            record.id = source.id;
            record.size = source.size % (1L << 32);
            return record;
        });
    }

    @Test
    void csvKeepsFormulasAsTextAndEscapesBytesThatAreNotUtf8() throws IOException {
        LogRecord record = new LogRecord();
        record.proxy.set("=1+1");
        record.url.view("/é".getBytes(ISO_8859_1), 0, 2);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (TraceWriter writer = TraceWriters.csv(out)) {
            writer.write(record);
        }
        assertThat(out.toString(UTF_8)).endsWith("\n0,\"'=1+1\",,,\"/%E9\",,0,,,,,,,,,,,,\n");
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNoOther() throws IOException {
        Path file = Files.writeString(folder.resolve("t.oracleGeneral"), "old");
        LogRecord huge = new LogRecord();
        huge.size = 1L << 32;
        try (TraceWriter writer = TraceWriters.forFile(file)) {
            writer.write(new LogRecord());
            assertThatThrownBy(() -> writer.write(huge))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("4 GiB");
        }
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("t.oracleGeneral");
        assertThatThrownBy(() -> TraceWriters.forFile(folder.resolve("t.doc"))).hasMessageContainingAll(".csv", ".zst");
    }

    private void assertRoundTrip(String name, Function<RandomRecords, LogRecord> source) throws IOException {
        for (int seed = 0; seed < 10; seed++) {
            RandomRecords random = new RandomRecords(seed);
            List<LogRecord> written =
                    Stream.generate(() -> source.apply(random)).limit(1_000).toList();
            try (TraceWriter writer = TraceWriters.forFile(folder.resolve(name))) {
                for (LogRecord record : written) {
                    writer.write(record);
                }
            }
            ReadLog log = ReadLog.of(folder.resolve(name));
            assertThat(log.rejections()).as("seed %d", seed).isEmpty();
            assertThat(log.contents())
                    .as("seed %d", seed)
                    .zipSatisfy(written, (read, record) -> assertThat(read).isEqualTo(ReadLog.content(record)));
        }
    }
}
