package org.meshreplay.job.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.meshreplay.job.Fixtures;
import org.meshreplay.job.Location;
import org.meshreplay.job.graph.SavedState;
import org.meshreplay.job.study.FilledInStudy;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.InputException;
import org.meshreplay.state.store.Manifest;

/** Saved state is judged by the settings that it was built under, whatever a later release has for defaults and keys. */
class SavedSettingsTest {
    private static final String STUDY = """
            trace: {generate: {workload: zipf, requests: 100, objects: 10}}
            cache: {size: 1MB}
            scenarios: [{scheme: summary}, {scheme: carp, hash: squid}]
            """;

    @Test
    void aDefaultThatHasChangedIsRefusedUntilTheStudyGivesTheOldOne() throws IOException {
        Manifest saved = edited(settings -> settings.computeIfPresent("hashes", (key, now) -> now.replace("4", "3")));

        assertThatThrownBy(() -> resume(saved))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("`hashes` of scenario `summary` has changed from 3 (the default) to 4");
        assertThat(resume(saved, "scenarios.summary.hashes=3").nextNumber()).isEqualTo(saved.nextNumber());
    }

    @Test
    void aKeyThatIsNewChangesNothingUntilItIsUsed() throws IOException {
        Manifest saved = edited(settings -> settings.remove("cache.overhead"));

        assertThat(saved.keysStateLike(resume(null))).isTrue();
        assertThat(resume(saved).columns()).isEqualTo(saved.columns());
        assertThatThrownBy(() -> resume(saved, "cache.overhead=1")).hasMessageContaining("`cache.overhead`");
    }

    @Test
    void aJobThatFlinkRestoresByItselfKnowsTheStateOfVersionOne() throws IOException {
        Path release = Fixtures.CONFORMANCE.resolveSibling("formats/1");
        Manifest saved = SavedState.Point.at(
                        Location.of(release.resolve("savepoint").toString()))
                .manifest();
        String study = release.resolve("study.yaml").toString();

        assertThat(List.of(saved, resume(null)))
                .extracting(Manifest::isOfVersion1)
                .containsExactly(true, false);
        assertThat(saved.keysStateLike(
                        Planner.plan(Study.read(study, List.of()), null, null).manifest()))
                .isTrue();
        assertThat(saved.keysStateLike(Planner.plan(Study.read(study, List.of("cache.block=2")), null, null)
                        .manifest()))
                .isFalse();
    }

    @Test
    void aRunThatAnEarlierReleaseCompletedIsKnownByItsStudy() throws IOException {
        String now =
                Planner.plan(Fixtures.study(STUDY, Path.of("")), null, null).filledInStudy();
        String earlier = now.replace(", min-uses: 1", "").replace("like: plain, ", "");
        String edited = Planner.plan(Fixtures.study(STUDY, Path.of(""), "cache.min-uses=2"), null, null)
                .filledInStudy();

        assertThat(earlier).isNotEqualTo(now);
        assertThat(FilledInStudy.agree(earlier, now)).isTrue();
        assertThat(FilledInStudy.agree(earlier, edited)).isFalse();
    }

    private static Manifest resume(Manifest saved, String... overrides) throws IOException {
        return Planner.plan(Fixtures.study(STUDY, Path.of(""), overrides), null, saved)
                .manifest();
    }

    /** The study's manifest as another release might have written it. */
    private static Manifest edited(Consumer<Map<String, String>> edit) throws IOException {
        Manifest manifest = Manifest.of(resume(null).toBytes());
        manifest.scenarios().values().forEach(entry -> edit.accept(entry.settings()));
        return manifest;
    }
}
