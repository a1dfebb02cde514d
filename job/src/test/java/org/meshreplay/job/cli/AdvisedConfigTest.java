package org.meshreplay.job.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.connectors.trace.Census;
import org.meshreplay.connectors.trace.Trace;
import org.meshreplay.job.Fixtures;
import org.meshreplay.job.Location;
import org.meshreplay.job.Meshreplay;
import org.meshreplay.job.advice.Adviser;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.sample.Sample;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.option.Units;
import org.meshreplay.testing.ClientLoad;
import org.meshreplay.testing.CountingOrigin;
import org.meshreplay.testing.Programs;
import org.meshreplay.testing.Resource;

/** The advised configuration in real nginx and Varnish, under the requests that it was advised for. */
class AdvisedConfigTest {
    private static final Path FLEETS = Fixtures.CONFORMANCE.resolveSibling("fleets");
    private static final int EDGES = 4;

    /** The recordings last 70 seconds, and this share of each is sent again. */
    private static final double SENT = 0.25;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"nginx-bursts, 8MiB", "varnish-evict, 3MiB"})
    void theOriginSeesWhatWasPromised(String recording, String size) throws IOException {
        Programs.path(recording.startsWith("nginx") ? "nginx" : "varnishd");
        Path logs = startOf(FLEETS.resolve(recording));
        for (String scheme : List.of("shard", "shield")) {
            Invocation.typed(
                            "advise --schemes " + scheme + " --set cache.size=" + size,
                            FLEETS.resolve(recording).resolve("study.yaml"),
                            "--set",
                            "trace.files=[" + logs + "]",
                            "--out",
                            folder.resolve(scheme))
                    .success();
        }
        try (AdvisedFleet sharded = new AdvisedFleet(folder.resolve("shard"));
                AdvisedFleet shielded = new AdvisedFleet(folder.resolve("shield"))) {
            loadOf(folder.resolve("shard").resolve(Adviser.FILE))
                    .sendTo(List.of(sharded.start(EDGES), shielded.start(EDGES)));
            assertKept(recording, "shard", sharded.origin);
            assertKept(recording, "shield", shielded.origin);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"nginx", "varnish"})
    void theServerLoadsItsFilesWhateverTheProxiesAreCalled(String server) throws IOException {
        List<String> names = List.of("x\n} include /etc/passwd; {", "\"; C{ } $host \\ " + "a".repeat(9_000));
        Path log = new FlaggedLog(Map.of(names.get(0), 1, names.get(1), 1), 1)
                .writeTo(folder.resolve("log.csv"), 0, 2_000);
        Invocation.typed(
                        "advise --schemes shard --set cache.like=" + server
                                + " --set cache.size=2MiB --set cache.ttl=90m --set cache.slice=64KiB --set cache.lock=10s --trace",
                        log,
                        "--set",
                        "cache.sizes={\"" + names.get(0).replace("\n", "\\n") + "\": 4MiB}",
                        "--out",
                        folder.resolve("out"))
                .success();
        for (Location file :
                Location.of(folder.resolve("out/config").toString()).list()) {
            assertThat(Files.readString(file.local())).contains("passwd");
            assertThat(Files.readAllLines(file.local()))
                    .allMatch(line -> line.length() < 200)
                    .noneMatch(line -> line.replaceAll("#.*", "").matches(".*(passwd|aaa).*"));
        }
        try (AdvisedFleet fleet = new AdvisedFleet(folder.resolve("out"))) {
            new ClientLoad(List.of(new ClientLoad.Visit(0, 0, "/a", new Resource(10, "v", 60, 0), "", false)))
                    .sendTo(List.of(fleet.start(names.size())));
            assertThat(fleet.origin.requests()).isEqualTo(1);
        }
        assertThat(Meshreplay.run(folder.resolve("out").resolve(Adviser.FILE), folder.resolve("run"))
                        .scenario("recommended")
                        .proxies())
                .extracting(ScenarioResult.Proxy::name)
                .containsExactlyInAnyOrderElementsOf(names);
    }

    private void assertKept(String recording, String scheme, CountingOrigin origin) throws IOException {
        ScenarioResult promise = Meshreplay.run(folder.resolve(scheme).resolve(Adviser.FILE), folder.resolve("run"))
                .scenario("recommended");
        System.out.printf(
                Locale.ROOT,
                "%s, %s: promised %d requests, and the origin saw %d%n",
                recording,
                scheme,
                promise.count("origin_requests"),
                origin.requests());
        assertThat(promise.row()).containsEntry("scheme", scheme);
        assertThat((double) origin.requests())
                .as(scheme)
                .isCloseTo(promise.number("origin_requests"), withinPercentage(5));
    }

    private Path startOf(Path recording) throws IOException {
        Path logs = Files.createDirectory(folder.resolve("logs"));
        for (int edge = 1; edge <= EDGES; edge++) {
            try (InputStream in =
                    new GZIPInputStream(Files.newInputStream(recording.resolve("logs/edge" + edge + ".log.gz")))) {
                List<String> lines =
                        new String(in.readAllBytes(), UTF_8).lines().toList();
                Files.write(logs.resolve("edge" + edge + ".log"), lines.subList(0, (int) (SENT * lines.size())));
            }
        }
        return logs;
    }

    /** A hit's line does not show how long a fetch takes, nor a 304's how long its object is, so earlier lines do. */
    private static ClientLoad loadOf(Path study) throws IOException {
        Trace trace = Study.read(study.toString(), List.of()).trace().open(null);
        trace.survey(Census.withoutQuestions());
        List<Sample.Line> lines = new ArrayList<>();
        trace.inOrder((record, input, position) ->
                lines.add(new Sample.Line(record.copy(), new Text().append(input), position)));
        Map<String, Resource> known = new HashMap<>();
        List<ClientLoad.Visit> visits = new ArrayList<>();
        for (Sample.Line line : lines) {
            LogRecord record = line.record();
            String path = record.url.toString().replaceFirst("^http://[^/]*", "");
            Resource before = known.getOrDefault(path, new Resource(1, "", 0, 0));
            Resource resource = new Resource(
                    record.status == 304 ? before.length() : Math.max(record.size, record.length),
                    record.version.toString().replace("\"", ""),
                    Math.max(0, record.ttlMicros) / Units.SECOND,
                    record.loggedMiss ? record.upstreamMicros / Units.MILLISECOND : before.fetchMillis());
            known.put(path, resource);
            visits.add(new ClientLoad.Visit(
                    record.time - lines.get(0).record().time,
                    Integer.parseInt(line.input().toString().replace("edge", "")) - 1,
                    path,
                    resource,
                    record.status == 206 ? record.rangeFirst + "-" + record.rangeLast : "",
                    record.status == 304));
        }
        return new ClientLoad(visits);
    }
}
