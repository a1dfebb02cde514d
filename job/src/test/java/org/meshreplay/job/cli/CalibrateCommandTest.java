package org.meshreplay.job.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.job.Fixtures;
import org.meshreplay.job.Meshreplay;
import org.meshreplay.job.calibrate.Calibration;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.run.RunListener;
import org.meshreplay.job.sample.FleetStudy;
import org.meshreplay.job.sample.Setup;
import org.meshreplay.job.study.Draft;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.option.Units;

class CalibrateCommandTest {
    private static final Path FLEETS = Fixtures.CONFORMANCE.resolveSibling("fleets");
    private static final int FOR_EVER = Integer.MAX_VALUE;
    private static final int MIB = 1 << 20;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "nginx-evict, nginx, true",
        "nginx-evict, nginx, false",
        "varnish-evict, varnish, true",
        "varnish-evict, varnish, false"
    })
    void findsTheSizeOfRealCaches(String fleet, String server, boolean withFormat) throws IOException {
        String said = withFormat
                ? calibrate(traceOf(fleet))
                : calibrate("--trace", FLEETS.resolve(fleet).resolve("logs"));
        assertThat(said).contains("The log is explained", "which the fit did not see");
        assertThat(fitted().cache())
                .containsEntry("like", server)
                .doesNotContainKeys("sizes", "inactive", "min-uses", "ttl");
        assertThat(bytesOf(fitted().cache().get("size"))).isCloseTo(8.0 * MIB, withinPercentage(15));
    }

    @Test
    void findsTheSizeAndTheSiblingsOfRealSquids() throws IOException {
        calibrate("--trace", Fixtures.SQUID_MESH.resolve("logs"));
        assertThat(bytesOf(fitted().cache().get("size"))).isCloseTo(16.0 * MIB, withinPercentage(15));

        Path moved = Files.move(
                study(), Files.createDirectory(folder.resolve("elsewhere")).resolve("fleet.yaml"));
        String said =
                Invocation.typed("run", moved, "--out", folder.resolve("run")).success();
        ScenarioResult today = Meshreplay.results(folder.resolve("run")).scenario("today");
        // The real Squids fetched 18,778 objects for 40,000 requests.
        assertThat(today.number("requests")).isCloseTo(40_000, withinPercentage(1));
        assertThat(today.number("origin_fetches")).isCloseTo(18_778, withinPercentage(5));
        assertThat(said).contains("Each proxy's cache has", "bytes).", "The log itself shows a hit ratio of 36.6%");
    }

    @Test
    void givesOnlyALowerBoundWhereNothingWasEvicted() throws IOException {
        assertThat(calibrate(traceOf("varnish-expiry")))
                .containsPattern("cache.size .* at least .*, as nothing was evicted")
                .containsPattern("cache.grace +10s +above 8s and below 12s");
        assertThat(bytesOf(fitted().cache().get("size"))).isLessThan(200.0 * MIB);
    }

    @Test
    void findsEachProxysSizeAndTheLifetimeOfCachesThatWereWarm() throws IOException {
        String odd = "x\n# {a: 'b'} \"c\"";
        Path log = new FlaggedLog(Map.of("a", 2048, "b", 2048, "c", 2048, odd, 6144), 1800)
                .writeTo(folder.resolve("log.csv"), 5_000, 12_000);
        calibrate("--trace", log);
        Map<String, Object> cache = fitted().cache();
        assertThat(bytesOf(cache.get("size"))).isCloseTo(2.0 * MIB, withinPercentage(7));
        assertThat(cache).containsEntry("ttl", "30m").containsEntry("sizes", Map.of(odd, "6MiB"));
        assertThat(Files.readString(study())).containsPattern("warm-up: \\d+m +# the caches were not empty");
    }

    @Test
    void keepsWhatTheUserGives() throws IOException {
        Path log = new FlaggedLog(Map.of("a", 4096), FOR_EVER).writeTo(folder.resolve("log.csv"), 0, 5_000);
        assertThat(calibrate("--trace", log, "--set", "cache.size=64KiB"))
                .contains("This log is not explained.", "Most likely");
        assertThat(fitted().cache()).containsEntry("size", "64KiB");
        assertThat(Files.readString(study())).startsWith("# THIS LOG IS NOT EXPLAINED");
    }

    @Test
    void aSampleFindsTheSizeToo() throws IOException {
        Path log = new FlaggedLog(Map.of("a", 16_384, "b", 16_384), FOR_EVER)
                .writeTo(folder.resolve("log.csv"), 0, 50_000);
        FleetStudy fleet = FleetStudy.of(more -> Study.ofLogs(List.of(log.toString()), "--trace", more));
        Setup found = Setup.of(Calibration.fit(fleet, 10_000, RunListener.SILENT)
                .check()
                .drafts()
                .get(0));
        assertThat(bytesOf(found.cache().get("size"))).isCloseTo(16.0 * MIB, withinPercentage(15));
    }

    @Test
    void saysThatALogWhichLeavesRequestsOutIsNotExplained() throws IOException {
        Path log = new FlaggedLog(Map.of("a", 160_000), FOR_EVER).writeTo(folder.resolve("log.csv"), 100_000, 3_000);
        assertThat(calibrate("--trace", log))
                .contains("This log is not explained.", "hits on objects that their proxy had not logged");
    }

    @Test
    void namesTheVariableToLog() throws IOException {
        Path log = Files.writeString(folder.resolve("edge.log"), "1700000000.000 /a 5\n");
        assertThat(Invocation.of(
                                "calibrate",
                                "--trace",
                                log,
                                "--set",
                                "log-format={nginx: '$msec $request_uri $body_bytes_sent'}",
                                "--out",
                                folder.resolve("out"))
                        .refusal())
                .contains("no line says whether it was a hit", "Log $upstream_cache_status,");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    /** A study with a fleet's logs and their format, and nothing of its caches. */
    private Path traceOf(String fleet) throws IOException {
        List<String> trace =
                Files.readAllLines(FLEETS.resolve(fleet).resolve("study.yaml")).subList(0, 3);
        return Files.writeString(
                folder.resolve("logs.yaml"),
                String.join("\n", trace).replace("logs/", FLEETS.resolve(fleet) + "/logs/"));
    }

    private String calibrate(Object... arguments) {
        return Invocation.typed(
                        "calibrate",
                        Stream.concat(Stream.of(arguments), Stream.of("--out", folder.resolve("out")))
                                .toArray())
                .success();
    }

    private Path study() {
        return folder.resolve("out").resolve(Calibration.FILE);
    }

    private Setup fitted() throws IOException {
        List<Draft> drafts = Study.read(study().toString(), List.of()).drafts();
        assertThat(drafts).extracting(Draft::name).containsExactly("today");
        return Setup.of(drafts.get(0));
    }

    private static double bytesOf(@Nullable Object size) {
        return (double) Units.bytes(String.valueOf(size));
    }
}
