package org.meshreplay.connectors.workload;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.meshreplay.connectors.ReadLog;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.model.option.Options;

class NlanrWorkloadTest {
    /** The studies of the paper on dynamic neighbours rely on this number. */
    @Test
    void withTheFullTracesObjectsAShorterOneIsItsBeginning() {
        Generator full = generator(Map.of("workload", "nlanr"));
        Generator day = generator(Map.of("workload", "nlanr", "requests", "3950000", "objects", "45855514"));
        LogRecord expected = new LogRecord();
        LogRecord actual = new LogRecord();
        for (int index = 0; index < 3_950_000; index += 3_950) {
            full.fill(index, expected);
            day.fill(index, actual);
            assertThat(ReadLog.content(actual)).isEqualTo(ReadLog.content(expected));
        }
    }

    private static Generator generator(Map<String, String> keys) {
        return Workloads.read(Options.of("generate", keys)).generator();
    }
}
