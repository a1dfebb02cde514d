package org.meshreplay.job.advice;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.meshreplay.job.Prose;
import org.meshreplay.job.report.Briefing;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.sample.FleetStudy;
import org.meshreplay.job.sample.Sample;
import org.meshreplay.job.sample.Server;
import org.meshreplay.job.sample.Setup;
import org.meshreplay.model.option.Units;

/** The search for Squid and other plain caches: the sharing protocols with their settings, and parents. */
final class ProtocolSearch implements Search {
    static final String SQUID_FILE = "squid-peers.conf";

    private static final int FINALISTS = 3;
    private static final int MOST_SQUID_LINES = 40;

    /** Half a point of hit ratio is worth a mention. */
    private static final double NOTABLE_GAIN = 0.005;

    private final Wishes wishes;
    private final Goal goal;
    private final boolean onlySquids;
    private final String todaysName;
    private final Map<String, Setup> setups = new LinkedHashMap<>();
    private final List<ScenarioResult> estimates;
    private final Set<String> finalists = new LinkedHashSet<>();

    /** {@code scores} has today's result on the sample. */
    ProtocolSearch(Sample sample, Server server, Wishes wishes, Scores scores) throws IOException {
        this.wishes = wishes;
        goal = Objects.requireNonNullElse(wishes.goal(), Goal.MESSAGES);
        onlySquids = server == Server.SQUID && wishes.schemes().isEmpty();
        Setup today = sample.fleet().today();
        todaysName = today.schemeName().equals(SearchSpace.NO_SHARING) ? SearchSpace.NO_SHARING : FleetStudy.TODAY;
        List<Setup> all = new ArrayList<>(todaysName.equals(FleetStudy.TODAY) ? List.of(today) : List.of());
        String parentSize = wishes.parentSizeFor(scores.today(), Hardware.groupsOf(scores.today()));
        SearchSpace.schemesFor(sample.fleet().given(), wishes.schemes(), wishes.averageObject(), parentSize)
                .forEach(scheme -> all.add(today.under(scheme).named(String.valueOf(scheme.get("scheme")))));
        sample.fleet().study(all).drafts().forEach(draft -> setups.put(draft.name(), Setup.of(draft)));
        if (sample.isWhole()) {
            estimates = List.of();
            finalists.addAll(setups.keySet());
            return;
        }
        List<ScenarioResult> results = sample.replay(all);
        double alone =
                Search.named(SearchSpace.NO_SHARING, results).orElseThrow().number("mean_response_ms");
        estimates = results.stream()
                .map(result ->
                        scores.of(Scores.with(result, Map.of("speed_up", alone / result.number("mean_response_ms")))))
                .toList();
        Advice advice = adviceOn(estimates);
        finalists.addAll(List.of(todaysName, SearchSpace.NO_SHARING, SearchSpace.ICP));
        Stream.of(
                        advice.ranked().stream().limit(FINALISTS),
                        advice.bestForSquid().stream(),
                        betterForClients(advice).stream())
                .flatMap(Function.identity())
                .forEach(trial -> finalists.add(trial.result().name()));
    }

    @Override
    public List<Setup> finalists() {
        return finalists.stream().map(this::setupOf).toList();
    }

    @Override
    public String todaysName() {
        return todaysName;
    }

    @Override
    public Decision decide(List<ScenarioResult> confirmed, Scores scores) {
        Advice advice = adviceOn(confirmed);
        boolean several = advice.alone().count("proxies") > 1;
        Optional<Trial> winner = advice.winner().filter(any -> several);
        Optional<Trial> better = betterForClients(advice).filter(any -> several);
        List<String> answer = new ArrayList<>(advice.answer());
        better.ifPresent(trial -> answer.add(
                1,
                "But " + trial.result().name() + " has more hits and is faster: " + hitsAndTime(trial.result())
                        + ", against " + hitsAndTime(advice.ranked().get(0).result())
                        + ". To choose by that, add --prefer hits or --prefer time."));
        winner.ifPresent(trial -> answer.add(Hardware.sentenceOn(trial.result())));
        if (todaysName.equals(FleetStudy.TODAY)) {
            answer.add("Today's set-up has " + hitsAndTime(scores.today()) + ", for "
                    + Prose.number(scores.today().number("messages_per_request")) + " messages a request.");
        }
        advice.doubtAbout(wishes.averageObject())
                .filter(any -> several)
                .ifPresent(doubt -> answer.add("Warning: " + doubt));

        List<List<String>> rows = new ArrayList<>();
        advice.shortlist().forEach(trial -> rows.add(rowOf(trial.result(), trial, advice.whyNot(trial))));
        List<ScenarioResult> trials = new ArrayList<>(confirmed);
        if (!estimates.isEmpty()) {
            addEstimates(scores.today(), rows, trials);
        }
        Optional<Trial> forSquid = advice.bestForSquid().filter(any -> several);
        List<String> lines =
                forSquid.map(trial -> SquidConfig.linesFor(trial.result())).orElse(List.of());
        String text = String.join("\n", lines) + "\n";
        return new Decision(
                answer,
                candidateOf(winner.map(Trial::result).orElse(advice.alone())),
                better
                        .or(() -> forSquid)
                        .filter(trial -> !winner.equals(Optional.of(trial)))
                        .map(trial -> candidateOf(trial.result()))
                        .stream()
                        .toList(),
                new Briefing.Table(
                        List.of("set-up", "hit ratio", "hits lost", "messages", "bytes", "summaries", "response", ""),
                        several ? rows : List.of(),
                        true),
                trials,
                lines.isEmpty() ? Map.of() : Map.of(SQUID_FILE, text, ServerConfig.FOLDER + "/squid.conf", text),
                onSquid(winner, forSquid, lines));
    }

    private void addEstimates(ScenarioResult today, List<List<String>> rows, List<ScenarioResult> trials) {
        ScenarioResult sampledToday = Search.named(todaysName, estimates).orElseThrow();
        Advice sampled = adviceOn(estimates);
        for (Trial trial : sampled.ranked()) {
            if (!finalists.contains(trial.result().name())) {
                ScenarioResult result = Scores.carriedOver(trial.result(), sampledToday, today);
                trials.add(result);
                if (sampled.shortlist().contains(trial)) {
                    rows.add(rowOf(result, trial, sampled.whyNot(trial) + "; estimate"));
                }
            }
        }
    }

    private Advice adviceOn(List<ScenarioResult> results) {
        return Advice.of(results, wishes.schemes(), wishes.limits(), goal, onlySquids);
    }

    /** Where the goal is a low overhead: the set-up within the limits that clients would rather have, if possible with no more hardware. */
    private Optional<Trial> betterForClients(Advice advice) {
        ScenarioResult winner = advice.ranked().get(0).result();
        return advice.ranked().stream()
                .filter(trial -> trial.isFit() && (goal == Goal.MESSAGES || goal == Goal.BYTES))
                .filter(trial -> trial.result().number("hit_ratio") >= winner.number("hit_ratio") + NOTABLE_GAIN
                        && trial.result().number("mean_response_ms") < winner.number("mean_response_ms"))
                .min(Comparator.comparing((Trial trial) -> Hardware.hasParents(trial.result()))
                        .thenComparing(Trial::result, Goal.HITS.order()));
    }

    private static List<String> onSquid(Optional<Trial> winner, Optional<Trial> forSquid, List<String> lines) {
        if (forSquid.isEmpty()) {
            return winner.isEmpty()
                    ? List.of()
                    : List.of(
                            "Squid can run no set-up that meets the limits. It has icp, cache-digests, carp and hierarchy.");
        }
        List<String> text = new ArrayList<>();
        text.add((forSquid.equals(winner)
                        ? "In squid.conf"
                        : "Squid cannot run that. The best that it can run within the limits is "
                                + forSquid.get().result().name())
                + ", as in " + SQUID_FILE + ":");
        lines.stream().limit(MOST_SQUID_LINES).forEach(line -> text.add(Briefing.CODE + line));
        if (lines.size() > MOST_SQUID_LINES) {
            text.add("The file has the rest of the " + lines.size() + " lines.");
        }
        return text;
    }

    private static List<String> rowOf(ScenarioResult result, Trial trial, String remark) {
        long memory = result.count("summary_bytes_per_proxy");
        return List.of(
                result.name(),
                Prose.percent(result.number("hit_ratio")),
                trial.lostHits() > 0 ? Prose.percent(trial.lostHits()) : "-",
                Prose.number(result.number("messages_per_request")),
                Prose.number(result.number("control_bytes_per_request")),
                memory == 0 ? "-" : Units.formatBytes((double) memory),
                Prose.number(result.number("mean_response_ms")) + " ms",
                remark + (Hardware.hasParents(result) ? "; needs more hardware" : ""));
    }

    private static String hitsAndTime(ScenarioResult result) {
        return Prose.percent(result.number("hit_ratio")) + " hits and "
                + Prose.number(result.number("mean_response_ms")) + " ms";
    }

    private Candidate candidateOf(ScenarioResult result) {
        return new Candidate(setupOf(result.name()).unswept(result.name()), result);
    }

    private Setup setupOf(String name) {
        return requireNonNull(setups.get(name));
    }
}
