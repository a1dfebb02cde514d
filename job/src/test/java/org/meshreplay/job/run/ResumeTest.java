package org.meshreplay.job.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.job.Fixtures;
import org.meshreplay.job.Location;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.InputException;

/** Stopping with a savepoint, and going on: at another parallelism, or with an edited study. */
class ResumeTest {
    private static final String STUDY = """
            trace: {files: [trace.csv.gz]}
            proxies: {groups: 3}
            cache: {size: 1MiB}
            engine: {batch: 50}
            scenarios:
            - {name: none, scheme: none}
            - {name: bloom, scheme: summary, update: 10%}
            - {name: dropped, scheme: summary, summary: exact, update: 5m}
            - {name: joined, scheme: icp, touch: true}
            """;

    private static final String EDITED =
            STUDY.replace("{name: dropped, scheme: summary, summary: exact, update: 5m}", "{name: warm, scheme: icp}")
                    + """
            - {name: warm-summary, scheme: summary, summary: exact, update: 1 requests}
            - {name: cold, scheme: icp, cache: {size: 2MiB}}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aSavepointFromParallelismTwoResumesAtAnother(int parallelism) throws IOException {
        RandomStudy random = new RandomStudy(30 + parallelism, 6_000, folder);

        Results soFar = stopEarly(random.study("engine.batch=30"));

        assertThat(soFar.status()).isEqualTo("stopped");
        assertThat(soFar.trace().requests()).isBetween(1L, 5_999L);
        new PlainLoop(random.study()).assertEquals(resume(random.study(), parallelism));
        assertThat(folder.resolve("out/state")).doesNotExist();
    }

    @Test
    void aSavepointInWhichOneReaderHadEndedResumesWithOne() throws IOException {
        Path brief =
                Files.writeString(folder.resolve("brief.csv"), "time,proxy,url,size\n1700181545,edge-000,/x,100\n");
        String files = "trace.files=[trace.csv.gz, '" + brief + "']";
        stopEarly(conformance(STUDY, files));

        new PlainLoop(conformance(STUDY, files)).assertEquals(resume(conformance(STUDY, files), 1));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void largeSummariesAreNotRestoredByteByByte() throws IOException {
        // Each task's published filters take 8 MB.
        Study study = conformance(STUDY, "cache.size=2GB", "scenarios=[{scheme: summary}]");
        stopEarly(study);

        long before = readCalls();
        Results resumed = resume(study, 2);

        assertThat(readCalls() - before).isLessThan(1_000_000);
        new PlainLoop(study).assertEquals(resumed);
    }

    private static long readCalls() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/io")).stream()
                .filter(line -> line.startsWith("syscr: "))
                .mapToLong(line -> Long.parseLong(line.substring("syscr: ".length())))
                .sum();
    }

    @Test
    void anEditedStudyKeepsDropsAndAddsScenarios() throws IOException {
        long stoppedAt = stopEarly(conformance(STUDY)).trace().requests();

        Results edited = resume(conformance(EDITED), 3);

        Results undisturbed = Fixtures.run(conformance(STUDY), folder.resolve("undisturbed"), 1);
        Results countedLater = Fixtures.run(
                conformance(EDITED, "trace.warm-up=" + stoppedAt + " requests"), folder.resolve("later"), 1);
        assertThat(edited.scenarios())
                .extracting(ScenarioResult::name)
                .containsExactly("none", "bloom", "warm", "joined", "warm-summary", "cold");
        for (String kept : List.of("none", "bloom", "joined")) {
            assertThat(edited.scenario(kept).row())
                    .isEqualTo(undisturbed.scenario(kept).row());
        }
        // Warm caches count what a replay from the start would have counted from that point, with the same speed-up.
        assertThat(edited.scenario("warm").row())
                .isEqualTo(countedLater.scenario("warm").row());
        assertThat(edited.scenario("warm").number("counted_from"))
                .isGreaterThan(edited.scenario("none").number("counted_from"));
        assertThat(edited.scenario("warm-summary").count("remote_hits"))
                .isBetween(
                        edited.scenario("warm").count("remote_hits") - 60,
                        edited.scenario("warm").count("remote_hits"));
        assertThat(edited.scenario("cold").count("requests")).isEqualTo(12_000 - stoppedAt);
        assertThat(edited.scenario("cold").count("local_hits"))
                .isLessThan(countedLater.scenario("cold").count("local_hits"));
    }

    @Test
    void anEditThatTheStateCannotHonourIsRefusedByName() throws IOException {
        stopEarly(conformance(STUDY));

        Map.of(
                        "scenarios.bloom.update=5%",
                        "`update` of scenario `bloom` has changed from 10% to 5%",
                        "cache.size=2MiB",
                        "`cache.size` of scenario `none` has changed from 1048576 to 2097152",
                        "proxies.groups=2",
                        "`proxies.groups` of scenario `none`",
                        "output.window=5m",
                        "`output.window` of the study",
                        "trace.files=" + Fixtures.SQUID_MESH.resolve("logs"),
                        "`trace` of the study",
                        "scenarios=[{name: by-host, scheme: tuxedo}]",
                        "the new scenario `by-host` needs the requests' hosts",
                        "scenarios=[{name: other, scheme: icp, proxies: {assign: client, count: 4}}]",
                        "the new scenario `other` needs the proxies")
                .forEach((edit, message) -> assertThatThrownBy(() -> resume(conformance(STUDY, edit), 1))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(message));
        assertThat(resume(conformance(STUDY, "cache.size=1024KiB"), 1)
                        .scenario("none")
                        .count("requests"))
                .isEqualTo(12_000);
    }

    @Test
    void aNewRunKeepsUnfinishedStateAside() throws IOException {
        stopEarly(conformance(STUDY));

        Results fresh = Fixtures.run(conformance(STUDY, "cache.size=2MiB"), folder.resolve("out"), 1);

        assertThat(fresh.scenario("none").count("requests")).isEqualTo(12_000);
        assertThat(folder.resolve("out/state.previous/savepoints")).isNotEmptyDirectory();
    }

    private static Study conformance(String text, String... overrides) throws IOException {
        return Fixtures.study(text, Fixtures.CONFORMANCE, overrides);
    }

    private Results stopEarly(Study study) throws IOException {
        AtomicLong replayed = new AtomicLong();
        RunListener stopper = new RunListener() {
            @Override
            public void progress(long requests, long total) {
                replayed.set(requests);
            }

            @Override
            public boolean wantsStop() {
                return replayed.get() >= 1_000;
            }
        };
        return LocalRun.run(study, Fixtures.settings(folder.resolve("out"), 2), stopper, Brake.tap(0, 30));
    }

    private Results resume(Study study, int parallelism) throws IOException {
        return LocalRun.run(
                study,
                new RunSettings(Location.of(folder.resolve("out").toString()), parallelism, true, Map.of()),
                RunListener.SILENT);
    }
}
