package org.meshreplay.job.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshreplay.job.Fixtures;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.study.Study;

/** Predictions against what the origins of real nginx and Varnish fleets saw. */
class FleetsTest {
    private static final Path FLEETS = Fixtures.CONFORMANCE.resolveSibling("fleets");

    @TempDir
    Path out;

    @Test
    void predictsWhatTheOriginSees() throws IOException {
        Map<String, Double> errors = new LinkedHashMap<>();
        for (String server : List.of("nginx", "varnish")) {
            for (String load : List.of("bursts", "evict", "expiry", "ranges")) {
                errors.putAll(errorsOf(server + "-" + load));
            }
        }

        assertThat(errors)
                .hasSize(57)
                .allSatisfy((name, error) -> assertThat(error).as(name).isLessThanOrEqualTo(5.5));
        assertThat(errors.values()).filteredOn(error -> error <= 1).hasSizeGreaterThanOrEqualTo(39);
    }

    /** For each set-up, the larger of the errors in requests and in bytes, in percent. It prints both. */
    private Map<String, Double> errorsOf(String fleet) throws IOException {
        Path folder = FLEETS.resolve(fleet);
        Results results = Fixtures.run(
                Study.read(folder.resolve("study.yaml").toString(), List.of("output.profile=false")),
                out.resolve(fleet),
                2);
        Map<String, Double> errors = new LinkedHashMap<>();
        for (Map<String, String> observed : Fixtures.rows(folder.resolve("observed.csv"))) {
            ScenarioResult predicted = results.scenario(observed.get("scenario"));
            ToDoubleFunction<String> error =
                    column -> 100 * (predicted.number(column) / Long.parseLong(observed.get(column)) - 1);
            double requests = error.applyAsDouble("origin_requests");
            double bytes = error.applyAsDouble("origin_bytes");
            System.out.printf(
                    Locale.ROOT,
                    "%-16s %-20s requests %+.2f%%, bytes %+.2f%%%n",
                    fleet,
                    predicted.name(),
                    requests,
                    bytes);
            assertThat(predicted.count("requests"))
                    .isEqualTo(Long.parseLong(observed.get("requests")))
                    .isEqualTo(predicted.count("local_hits")
                            + predicted.count("remote_hits")
                            + predicted.count("origin_fetches"));
            errors.put(fleet + " " + predicted.name(), Math.max(Math.abs(requests), Math.abs(bytes)));
        }
        return errors;
    }
}
