package org.meshreplay.job.advice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.run.RunListener;
import org.meshreplay.job.sample.FleetStudy;
import org.meshreplay.job.sample.Sample;
import org.meshreplay.job.sample.Server;
import org.meshreplay.job.sample.Setup;

/** The search for nginx and Varnish: each tuning alone, then the tunings that pay under each way of connecting the caches. */
final class ServerSearch implements Search {
    private static final String ALONE = "none";
    private static final String SHARD = "shard";
    private static final String SHIELD = "shield";
    static final List<String> SCHEMES = List.of(ALONE, SHARD, SHIELD);

    /** A scheme with some tunings of today's caches. */
    private record Recipe(Map<String, Object> scheme, List<Tuning> tunings) {
        Recipe plus(Tuning tuning) {
            return new Recipe(
                    scheme, Stream.concat(tunings.stream(), Stream.of(tuning)).toList());
        }

        String schemeName() {
            return String.valueOf(scheme.get("scheme"));
        }
    }

    private final Sample sample;
    private final Wishes wishes;
    private final Goal goal;
    private final Server server;
    private final Setup today;
    private final Scores scores;
    private final RunListener listener;
    private final Map<Recipe, ScenarioResult> tried = new LinkedHashMap<>();
    private final Set<Recipe> shown = new LinkedHashSet<>();
    private final Recipe asToday;
    private final List<Recipe> finalists;

    /** {@code scores} has today's result on the sample. */
    ServerSearch(Sample sample, Wishes wishes, Scores scores, RunListener listener) {
        this.sample = sample;
        this.wishes = wishes;
        this.scores = scores;
        this.listener = listener;
        goal = Objects.requireNonNullElse(wishes.goal(), Goal.ORIGIN);
        today = sample.fleet().today();
        server = Server.of(today);
        asToday = new Recipe(today.scheme(), List.of());
        tried.put(asToday, scores.of(scores.today()));
        shown.add(asToday);
        List<Tuning> tunings = Tuning.allFor(server, ConfigSettings.cacheOf(scores.today()), sample.facts());
        show(tunings.stream().map(asToday::plus).toList());
        List<Recipe> bare = SCHEMES.stream()
                .filter(this::suits)
                .map(name -> new Recipe(schemeFor(name), List.of()))
                .toList();
        show(bare);
        List<Recipe> tuned = combine(bare, tunings);
        show(tuned);
        if (scores.today().count("proxies") > 1) {
            List<Tuning> usual = tuned.stream()
                    .filter(recipe -> recipe.schemeName().equals(ALONE))
                    .flatMap(recipe -> recipe.tunings.stream())
                    .toList();
            show(SearchSpace.protocols(wishes).stream()
                    .map(scheme -> new Recipe(scheme, usual))
                    .toList());
        }
        finalists = chooseFinalists();
    }

    @Override
    public List<Setup> finalists() {
        return finalists.stream().map(this::setupOf).toList();
    }

    @Override
    public String todaysName() {
        return FleetStudy.TODAY;
    }

    @Override
    public Decision decide(List<ScenarioResult> confirmed, Scores whole) {
        Function<Recipe, ScenarioResult> results = recipe -> Search.named(nameOf(recipe), confirmed)
                .orElseGet(() -> Scores.with(
                        Scores.carriedOver(resultOf(recipe), scores.today(), whole.today()),
                        Map.of(
                                Scores.ORIGIN_LOAD,
                                resultOf(recipe).number(Scores.ORIGIN_LOAD),
                                Scores.MONTHLY_COST,
                                resultOf(recipe).number(Scores.MONTHLY_COST)
                                        * whole.of(whole.today()).number(Scores.MONTHLY_COST)
                                        / Math.max(
                                                Double.MIN_NORMAL,
                                                resultOf(asToday).number(Scores.MONTHLY_COST)))));
        Recipe winner = simplestOfTheBest(finalists, results);
        ScenarioResult won = results.apply(winner);
        List<Candidate> rivals = finalists.stream()
                .filter(recipe -> !recipe.equals(winner) && !recipe.equals(asToday))
                .map(recipe -> new Candidate(setupOf(recipe), results.apply(recipe)))
                .toList();
        ServerAnswer answer = new ServerAnswer(server, goal, whole);
        List<Recipe> rows = shown.stream()
                .sorted(Comparator.comparing((Recipe recipe) -> !recipe.equals(winner))
                        .thenComparing(results, goal.order()))
                .toList();
        boolean configurable = SCHEMES.contains(winner.schemeName())
                && (!winner.scheme.equals(today.scheme()) || winner.schemeName().equals(ALONE));
        return new Decision(
                answer.of(won, winner.equals(asToday), winner.tunings, rivals),
                new Candidate(setupOf(winner), won),
                rivals,
                answer.table(
                        rows.stream().map(results).toList(),
                        rows.stream()
                                .map(recipe -> remarkOn(recipe, winner, results.apply(recipe)))
                                .toList()),
                tried.keySet().stream().map(results).toList(),
                configurable ? ServerConfig.filesFor(server, won, wishes.addresses()) : Map.of(),
                configurable
                        ? ServerConfig.notesOn(server, won, wishes.addresses())
                        : List.of("The proxies stay connected as they are, so recommended.yaml has all that changes."));
    }

    private boolean suits(String scheme) {
        return wishes.allows(scheme) && (scheme.equals(ALONE) || scores.today().count("proxies") > 1);
    }

    private Map<String, Object> schemeFor(String name) {
        Map<String, Object> scheme = new LinkedHashMap<>(Map.of("scheme", name));
        if (name.equals(SHARD)) {
            scheme.putAll(ServerConfig.ringKeys(server, scores.today(), wishes.addresses()));
        } else if (name.equals(SHIELD)) {
            // The edges have already held back what is asked for only once.
            scheme.put(
                    "parent", new TreeMap<>(Map.of("size", wishes.parentSizeFor(scores.today(), 1), "min-uses", "1")));
        }
        return scheme;
    }

    /** Takes the groups of tunings in turn, and keeps from each the one that gains most, if that is enough. */
    private List<Recipe> combine(List<Recipe> bare, List<Tuning> tunings) {
        List<Recipe> best = new ArrayList<>(bare);
        for (List<Tuning> group : tunings.stream()
                .filter(Tuning::runs)
                .collect(Collectors.groupingBy(Tuning::group, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            tryAll(best.stream()
                    .flatMap(recipe -> group.stream().map(recipe::plus))
                    .toList());
            best.replaceAll(recipe -> simplestOfTheBest(
                    Stream.concat(Stream.of(recipe), group.stream().map(recipe::plus))
                            .toList(),
                    this::resultOf));
        }
        return best;
    }

    /** Today's, the best, and the best that differs from that in whether it needs hardware. */
    private List<Recipe> chooseFinalists() {
        List<Recipe> eligible = shown.stream()
                .filter(recipe -> recipe.equals(asToday) || (runs(recipe) && wishes.allows(recipe.schemeName())))
                .toList();
        Recipe best = simplestOfTheBest(eligible, this::resultOf);
        List<Recipe> others = eligible.stream()
                .filter(recipe ->
                        recipe.schemeName().equals(SHIELD) != best.schemeName().equals(SHIELD))
                .toList();
        return Stream.of(asToday, best, others.isEmpty() ? best : simplestOfTheBest(others, this::resultOf))
                .distinct()
                .toList();
    }

    /** More hardware and more changes must each earn the least gain. */
    private Recipe simplestOfTheBest(List<Recipe> recipes, Function<Recipe, ScenarioResult> results) {
        ScenarioResult best = recipes.stream().map(results).min(goal.order()).orElseThrow();
        return recipes.stream()
                .filter(recipe -> !goal.gains(
                        best, results.apply(recipe), wishes.limits().leastGain().fraction()))
                .min(Comparator.comparing((Recipe recipe) ->
                                recipe.scheme.equals(today.scheme()) ? -1 : SCHEMES.indexOf(recipe.schemeName()))
                        .thenComparing(recipe -> recipe.tunings.size()))
                .orElseThrow();
    }

    private String remarkOn(Recipe recipe, Recipe winner, ScenarioResult result) {
        List<String> remarks = new ArrayList<>();
        if (recipe.equals(winner)) {
            remarks.add("recommended");
        }
        if (!runs(recipe)) {
            remarks.add("not in " + server.label());
        }
        if (Hardware.hasParents(result) && !recipe.scheme.equals(today.scheme())) {
            remarks.add("needs more hardware");
        }
        if (!sample.isWhole() && !finalists.contains(recipe)) {
            remarks.add("estimate");
        }
        return String.join("; ", remarks);
    }

    private boolean runs(Recipe recipe) {
        return (SCHEMES.contains(recipe.schemeName()) || recipe.scheme.equals(today.scheme()))
                && recipe.tunings.stream().allMatch(Tuning::runs);
    }

    private void show(List<Recipe> recipes) {
        tryAll(recipes);
        shown.addAll(recipes);
    }

    private void tryAll(List<Recipe> recipes) {
        List<Recipe> fresh = recipes.stream()
                .distinct()
                .filter(recipe -> !tried.containsKey(recipe))
                .toList();
        List<ScenarioResult> results =
                sample.replay(fresh.stream().map(this::setupOf).toList());
        for (int at = 0; at < fresh.size(); at++) {
            tried.put(fresh.get(at), scores.of(results.get(at)));
        }
        listener.progress(sample.replayedRequests(), -1);
    }

    private ScenarioResult resultOf(Recipe recipe) {
        return requireNonNull(tried.get(recipe));
    }

    private Setup setupOf(Recipe recipe) {
        Setup setup = today.under(recipe.scheme).named(nameOf(recipe));
        for (Tuning tuning : recipe.tunings) {
            setup = tuning.applyTo(setup);
        }
        return setup;
    }

    private String nameOf(Recipe recipe) {
        String scheme = recipe.scheme.equals(today.scheme())
                ? FleetStudy.TODAY
                : recipe.schemeName().equals(ALONE) ? "no sharing" : recipe.schemeName();
        return Stream.concat(Stream.of(scheme), recipe.tunings.stream().map(Tuning::name))
                .collect(Collectors.joining(" + "));
    }
}
