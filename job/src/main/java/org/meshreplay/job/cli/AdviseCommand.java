package org.meshreplay.job.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.advice.Advice;
import org.meshreplay.job.advice.Goal;
import org.meshreplay.job.advice.Limits;
import org.meshreplay.job.advice.SearchSpace;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.run.RunSettings;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.InputException;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "advise",
        description = "Search the schemes and their settings on a trace, and recommend one.",
        sortOptions = false,
        footer = {
            "",
            "A study gives the trace, proxies, caches and network; its scenarios are not used.",
            "The trials go to the folder `advice`, unless --out names another.",
            "",
            "Examples:",
            "  meshreplay advise --trace /var/log/squid --set cache.size=8GiB",
            "  meshreplay advise examples/summary-cache.yaml --memory 1MiB --control-bytes 600 --lost-hits 3%%",
            "  meshreplay advise fleet.yaml --schemes icp,cache-digests --prefer time"
        })
final class AdviseCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            description = "The most summary memory per proxy (default: no limit).")
    @Nullable
    String memory;

    @Option(
            names = "--control-bytes",
            paramLabel = "SIZE",
            description = "The most bytes of queries, replies and updates per request (default: no limit).")
    @Nullable
    String controlBytes;

    @Option(
            names = "--lost-hits",
            paramLabel = "SHARE",
            description = "The share of ICP's hits that may be lost (default: 2%%).")
    String lostHits = "2%";

    @Option(
            names = "--least-gain",
            paramLabel = "SHARE",
            description = "What sharing must add to the hit ratio to be worth having (default: 1%%).")
    String leastGain = "1%";

    @Option(
            names = "--prefer",
            paramLabel = "GOAL",
            description = "What decides within the limits: messages (the default), bytes, hits or time.")
    String prefer = "messages";

    @Option(names = "--schemes", split = ",", paramLabel = "SCHEME", description = "Try only these schemes.")
    List<String> schemes = new ArrayList<>();

    @Option(
            names = "--average-object",
            paramLabel = "SIZE",
            description = "The object size by which filters are dimensioned (default: 8KiB).")
    String averageObject = "8KiB";

    @Mixin
    StudyArguments arguments;

    AdviseCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Limits limits = new Limits(
                most("--memory", memory),
                most("--control-bytes", controlBytes),
                Flags.parse("--lost-hits", lostHits, Values.SHARE),
                Flags.parse("--least-gain", leastGain, Values.SHARE));
        Goal goal = Flags.parse("--prefer", prefer, ValueType.choice(Goal.class));
        ValueType<String> scheme = ValueType.choice(SearchSpace.SCHEMES, name -> name, name -> name);
        List<String> wanted = schemes.stream()
                .map(name -> Flags.parse("--schemes", name, scheme))
                .toList();
        long objectBytes = Flags.parse("--average-object", averageObject, Values.POSITIVE_BYTES);

        Study search = search(wanted, objectBytes);
        // A study's own folder holds the results of its own scenarios.
        arguments.out = Objects.requireNonNullElse(arguments.out, "advice");
        RunSettings settings = arguments.settings(search, RunSettings.usualParallelism(), Map.of());
        Results results = TerminalRun.run(search, settings, terminal);
        AdviceText text = new AdviceText(terminal, settings.out());
        if (results.hasEnded()) {
            Advice advice = Advice.of(results, wanted, limits, goal);
            text.print(advice);
            advice.doubtAbout(objectBytes).ifPresent(doubt -> terminal.out().println("Warning: " + doubt));
        }
        ClosingTable.printNotes(results, settings.out(), terminal);
        return 0;
    }

    private Study search(List<String> wanted, long objectBytes) throws IOException {
        for (String override : arguments.overrides) {
            if (override.startsWith("scenarios")) {
                throw new InputException(
                        "--set " + override,
                        "the search brings its own scenarios",
                        "Narrow it with --schemes, or try your own with `meshreplay run`.");
            }
        }
        arguments.overrides.add("scenarios=[{scheme: none}]");
        Study fleet = arguments.study();
        SearchSpace.requireSearchable(fleet, Objects.requireNonNullElse(arguments.file, "the command line"));
        arguments.overrides.add(SearchSpace.overrideFor(fleet, wanted, objectBytes));
        return arguments.study();
    }

    private static double most(String flag, @Nullable String size) {
        return size == null
                ? Double.POSITIVE_INFINITY
                : Flags.parse(flag, size, Values.BYTES).doubleValue();
    }
}
