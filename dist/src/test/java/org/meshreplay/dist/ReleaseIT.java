package org.meshreplay.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

        Path lib = place.resolve("meshreplay/lib");
        List<String> before = List.of(lib.toFile().list());
        Map<String, String> elsewhere = Map.of("TZ", "XYZ-9", "LC_ALL", "POSIX", "TIME_STYLE", "full-iso");
        new Started(folder, elsewhere, List.of(link.toString(), "--version")).expect(0);
        assertThat(new Started(
                                place.resolve("meshreplay"),
                                Map.of(),
                                List.of("./meshreplay", "profile", "examples/squid-mesh/logs"))
                        .expect(0))
                .contains("squid");
        assertThat(before).filteredOn(name -> name.endsWith(".jsa")).hasSize(1);
        assertThat(lib.toFile().list()).containsExactlyInAnyOrderElementsOf(before);
    }

    @Test
    void eachLimitIsRefusedClearlyInASmallHeap() throws IOException {
        String header = "time,proxy,url,size\n1,a,/x,1\n";
        String values = IntStream.rangeClosed(1, 32).boxed().toList().toString();
        Map<String, List<String>> cases = Map.of(
                "limit of 1 MiB", List.of("--trace", write("long.csv", header + "2,a,/" + "x".repeat(80 << 20))),
                "20000 proxies",
                        List.of(
                                "--trace",
                                write(
                                        "many.csv",
                                        header
                                                + IntStream.range(0, 300_000)
                                                        .mapToObj(proxy -> "1,p" + proxy + ",/x,1\n")
                                                        .collect(Collectors.joining()))),
                "larger than 1 MiB", List.of(write("large.yaml", "#".repeat(80 << 20))),
                "too many values", List.of(write("crowded.yaml", "trace: [" + "1,".repeat(500_000) + "]")),
                "nested at most", List.of(write("deep.yaml", "trace: " + "[".repeat(500_000))),
                "1000 scenarios",
                        List.of(write(
                                "sweep.yaml",
                                "{trace: {files: [a]}, scenarios: [{scheme: summary, hashes: %s, load-factor: %<s, seed: %<s}]}"
                                        .formatted(values))));

        for (Map.Entry<String, List<String>> limit : cases.entrySet()) {
            Object[] command =
                    Stream.concat(Stream.of("run"), limit.getValue().stream()).toArray();
            assertThat(Product.start(folder, Map.of("JAVA_OPTS", "-Xmx96m"), command)
                            .expect(2))
                    .hasLineCount(1)
                    .contains(limit.getKey());
        }
    }

    private String write(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content).toString();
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
