package org.meshreplay.job.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.job.Fixtures;
import org.meshreplay.job.Location;
import org.meshreplay.job.Meshreplay;
import org.meshreplay.job.Prose;
import org.meshreplay.job.advice.Addresses;
import org.meshreplay.job.advice.Adviser;
import org.meshreplay.job.advice.Limits;
import org.meshreplay.job.advice.Prices;
import org.meshreplay.job.advice.Wishes;
import org.meshreplay.job.report.Briefing;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.run.RunListener;
import org.meshreplay.job.sample.FleetStudy;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.option.Units;

/** What `advise` tells the operators of nginx and Varnish. */
class ServerAdviceTest {
    private static final String FLEET = """
            trace: {generate: {workload: cdn, requests: 8000, proxies: 4, rate: 50}}
            cache: {like: nginx, size: 2MiB}
            """;

    @TempDir
    Path folder;

    @Test
    void recommendsWhatSparesTheOriginAndKeepsItsPromise() throws IOException {
        String said = advise("--hit-ratio 44%");
        assertThat(said)
                .containsPattern("(?m)^shield.* needs more hardware$")
                .containsPattern("(?m)^summary.* not in nginx$")
                .contains(
                        "today + lock",
                        "today + revalidate",
                        "today + stale",
                        "today + slices of 1MiB",
                        "today + min-uses 2",
                        "The knee is at",
                        "The busiest member is");

        ScenarioResult promised = run();
        assertThat(said)
                .containsPattern(Pattern.quote(Prose.number(promised.number("origin_requests"))) + " .* recommended");
        Map<String, Map<String, String>> trials = trials();
        ToDoubleFunction<Map<String, String>> load = trial -> Stream.of("origin_requests", "origin_bytes")
                .mapToDouble(column -> number(trial, column) / number(requireNonNull(trials.get("today")), column))
                .sum();
        double least = trials.values().stream()
                .filter(trial -> String.valueOf(trial.get("set_up")).matches("(today|shard|shield).*"))
                .mapToDouble(load)
                .min()
                .orElseThrow();
        assertThat(load.applyAsDouble(requireNonNull(trials.get(choiceIn(said)))))
                .isCloseTo(least, withinPercentage(2));

        Matcher size =
                Pattern.compile("For 44% hits, today needs ([\\d.]+) (.iB)").matcher(said);
        assertThat(size.find()).as(said).isTrue();
        double enough = (double) Units.bytes(size.group(1) + size.group(2));
        assertThat(hitRatioOfTodayAt(1.03 * enough)).isGreaterThanOrEqualTo(0.44);
        assertThat(hitRatioOfTodayAt(0.8 * enough)).isLessThan(0.44);
    }

    @Test
    void pricesDecideWhetherSharingIsWorthIt() throws IOException {
        assertThat(choiceIn(advise("--prefer cost --price-peer-gb 100"))).startsWith("today");
        assertThat(folder.resolve("out/config"))
                .isDirectoryNotContaining("glob:**front.conf")
                .isDirectoryContaining("glob:**edge.conf");
        String said = advise(
                "--prefer cost --price-peer-gb 0 --price-disk-gb 0 --price-origin-requests 0 --price-origin-gb 2");
        assertThat(choiceIn(said)).startsWith("sh");
        // The trace lasts 160 seconds.
        assertThat(number(requireNonNull(trials().get(choiceIn(said))), "monthly_cost"))
                .isCloseTo(2 * run().number("origin_bytes") / 1e9 * 30 * 86_400 / 160, withinPercentage(1));
    }

    @Test
    void marksWhatVarnishCannotRun() throws IOException {
        String said = advise("--set cache.like=varnish");
        assertThat(said)
                .containsPattern("(?m)^today \\+ slices.* not in Varnish$")
                .containsPattern("(?m)^today \\+ min-uses 2.* not in Varnish$");
        assertThat(choiceIn(said)).doesNotContain("slices", "min-uses");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nginx", "plain"})
    void aSearchOnASampleIsConfirmedOnTheWholeTrace(String like) throws IOException {
        Path study = Files.writeString(
                folder.resolve("fleet.yaml"),
                FLEET.replace("8000", "40000").replace("2MiB", "8MiB").replace("nginx", like));
        Wishes wishes = new Wishes(
                new Limits(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Share.parse("2%"), Share.parse("1%")),
                null,
                List.of(),
                8192,
                null,
                null,
                new Prices(1, 1, 1, 1),
                new Addresses(null, null, Map.of()));
        Adviser adviser = Adviser.search(
                FleetStudy.of(more -> Study.read(study.toString(), more)), wishes, 4_000, RunListener.SILENT);
        Results results = Fixtures.run(adviser.finalists(), folder.resolve("out"), 2);
        Briefing briefing = adviser.writeInto(Location.of(folder.resolve("out").toString()), results);

        assertThat(results.trace().requests()).isEqualTo(40_000);
        assertThat(trials().values())
                .filteredOn(trial -> "true".equals(trial.get("estimate")))
                .hasSizeGreaterThan(results.scenarios().size());
        assertThat(run().count("origin_requests"))
                .isEqualTo(results.scenario(choiceIn(briefing.headline())).count("origin_requests"));
    }

    @Test
    void saysAtTheTopWhenAnotherSetUpServesSquidsClientsBetter() {
        String said = Invocation.typed(
                        "advise --set cache.size=16MiB --set exclude-clients=127.0.2.0/24 --trace",
                        Fixtures.SQUID_MESH.resolve("logs"),
                        "--out",
                        folder.resolve("out"))
                .success();
        assertThat(said.strip().lines().limit(2))
                .satisfiesExactly(
                        first -> assertThat(first).startsWith("Use cache-digests"),
                        second -> assertThat(second).startsWith("But carp has more hits and is faster"));
        assertThat(said)
                .containsPattern("(?m)^hierarchy .* needs more hardware$")
                .containsPattern("(?m)^summary .* is not in Squid");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--origin a;b:80|--origin",
                "--address nobody=a:80|there is no proxy `nobody`",
                "--price-disk-gb -1|--price-disk-gb",
                "--hit-ratio 90|--hit-ratio",
                "--set cache.like=plain --schemes shard|only for nginx and Varnish"
            })
    void refusesWhatItCannotUse(String arguments, String message) throws IOException {
        assertThat(invoke(arguments).refusal()).contains(message);
    }

    private String advise(String arguments) throws IOException {
        return invoke(arguments).success();
    }

    private Invocation invoke(String arguments) throws IOException {
        return Invocation.typed(
                "advise " + arguments,
                Files.writeString(folder.resolve("fleet.yaml"), FLEET),
                "--out",
                folder.resolve("out"));
    }

    private ScenarioResult run() throws IOException {
        return Meshreplay.run(folder.resolve("out").resolve(Adviser.FILE), folder.resolve("run"))
                .scenario("recommended");
    }

    private double hitRatioOfTodayAt(double bytes) throws IOException {
        return Meshreplay.run(
                        folder.resolve("fleet.yaml"),
                        folder.resolve("run"),
                        "scenarios=[{scheme: none}]",
                        "cache.size=" + Math.round(bytes))
                .scenario("none")
                .number("hit_ratio");
    }

    private Map<String, Map<String, String>> trials() throws IOException {
        return Fixtures.rows(folder.resolve("out/trials.csv")).stream()
                .collect(Collectors.toMap(trial -> String.valueOf(trial.get("set_up")), trial -> trial));
    }

    private static double number(Map<String, String> trial, String column) {
        return Double.parseDouble(String.valueOf(trial.get(column)));
    }

    private static String choiceIn(String said) {
        return said.strip().lines().findFirst().orElseThrow().replaceAll("^Use |\\.$", "");
    }
}
