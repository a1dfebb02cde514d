package org.meshreplay.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshreplay.job.study.Study;

/** The release archive, and the examples in it. */
class ReleaseIT {
    @TempDir
    Path folder;

    @Test
    void theArchiveRunsWhereverItIsUnpacked() throws IOException {
        Path place = Files.createDirectory(folder.resolve("some where"));
        Path archive =
                Product.ROOT.resolve("dist/target/meshreplay-" + System.getProperty("project.version") + ".tar.gz");
        new Started(place, Map.of(), List.of("tar", "xzf", archive.toString())).expect(0);
        Path link = Files.createSymbolicLink(folder.resolve("link"), place.resolve("meshreplay/bin/meshreplay"));

        String output = new Started(
                        folder,
                        Map.of(),
                        List.of(
                                link.toString(),
                                "run",
                                place.resolve("meshreplay/examples/summary-cache.yaml")
                                        .toString(),
                                "--set",
                                "trace.generate.requests=20000"))
                .expect(0);

        assertThat(output).contains("20,000 requests at 16 proxies").doesNotContain("org.apache", "SLF4J", "WARN");
        assertThat(Product.results(folder.resolve("results")).scenario("icp").count("remote_hits"))
                .isPositive();
    }

    @Test
    void everyStudyThatIsShippedIsValid() throws IOException {
        try (Stream<Path> examples = Files.walk(Product.HOME.resolve("examples"));
                Stream<Path> manifests = Files.walk(Product.HOME.resolve("k8s"))) {
            assertThat(Stream.concat(
                            examples.filter(file -> file.toString().endsWith(".yaml")
                                    && !file.toString().contains("plugin")),
                            manifests.filter(file -> file.endsWith("study.yaml"))))
                    .hasSizeGreaterThan(4)
                    .allSatisfy(study -> assertThat(
                                    Study.read(study.toString(), List.of()).drafts())
                            .isNotEmpty());
        }
    }
}
