package org.meshreplay.job.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BloomCommandTest {
    @Test
    void givesThePapersFiguresForAHundredProxies() {
        assertThat(Invocation.typed("bloom --objects 1000000 --proxies 100 --load-factor 16 --hashes 10")
                        .success())
                .containsPattern("False positives of one filter +0.047%")
                // 99 filters of 2 MB, and 8 MB of counters.
                .containsPattern("Memory per proxy +196.5 MiB")
                .containsPattern("Updates +0.0099 ")
                .containsPattern("Messages, without replies +0.0564 +99")
                .contains("summary: golomb, false-positives: 0.047%,");
    }

    @ParameterizedTest
    @CsvSource({
        "--memory 38000000, 16, 11", "--memory 37999999, 15, 10", "--memory 1TiB, 64, 32",
        "--false-positives 2.2%, 8, 6", "--false-positives 2.1%, 9, 6", "--false-hits 4.8%, 12, 8",
        "--false-positives 1.2% --hashes 4, 10, 4"
    })
    void meetsTheBudgetWithNothingToSpare(String budget, int loadFactor, int hashes) {
        assertThat(Invocation.typed("bloom --objects 1000000 --proxies 16 " + budget)
                        .success())
                .contains("load-factor: " + loadFactor + ", hashes: " + hashes + ",");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--objects 1000 --proxies 4|exactly one budget",
                "--objects 1000 --proxies 4 --memory 1MB --load-factor 8|exactly one budget",
                "--objects 1000 --proxies 4 --memory 10|--memory: even one bit for each object takes 875 B",
                "--objects 1000 --proxies 4 --false-hits 0%|--false-hits: the largest filter",
                "--objects 1000 --proxies 4 --false-positives 0.01|--false-positives",
                "--objects 1000 --proxies 1 --load-factor 8|--proxies",
                "--objects 1e9 --proxies 4 --load-factor 8|at most 2."
            })
    void refusesWhatCannotBeMet(String arguments, String message) {
        assertThat(Invocation.typed("bloom " + arguments).refusal()).contains(message);
    }
}
