package org.meshreplay.job.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.Location;
import org.meshreplay.job.papers.Circumstances;
import org.meshreplay.job.papers.Paper;
import org.meshreplay.job.report.PaperReport;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.run.RunSettings;
import org.meshreplay.job.study.FilledInStudy;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.InputException;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "reproduce",
        description = "Rerun a paper's experiments, and set its claims beside the measurements.",
        sortOptions = false,
        footer = {
            "",
            "The studies are in examples/papers. Where a paper has further ones, for other workloads, their",
            "results go to folders inside --out; with --study or --trace they are not run. Each seed after",
            "the first has a folder there too, such as seed-2.",
            "",
            "Examples:",
            "  meshreplay reproduce summary-cache",
            "  meshreplay reproduce hybrid --seeds 10 --set trace.generate.requests=100000",
            "  meshreplay reproduce summary-cache --trace /var/log/squid",
            "  meshreplay reproduce neighbours --study my-copy.yaml"
        })
final class ReproduceCommand implements Callable<Integer> {
    private static final int MOST_SEEDS = 100;
    private static final String SEED_KEY = "trace.generate.seed=";

    private final Terminal terminal;

    @Parameters(
            paramLabel = "PAPER",
            completionCandidates = Names.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    String name = "";

    @Option(names = "--study", paramLabel = "FILE", description = "An edited copy of the paper's study.")
    @Nullable
    String file;

    @Option(
            names = "--trace",
            arity = "1..*",
            paramLabel = "FILE",
            description = "Your own logs, in the place of the study's trace.")
    List<String> logs = new ArrayList<>();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description =
                    "Override a key of each study but the Wisconsin benchmark; one under `scenarios` applies to the first.")
    List<String> overrides = new ArrayList<>();

    @Option(
            names = "--seeds",
            paramLabel = "N",
            description =
                    "Replay a workload with N seeds, counting up from the study's (default: the paper's own number, and one run for your own logs).")
    @Nullable
    String seeds;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for results (default: results-PAPER).")
    @Nullable
    String out;

    @Option(names = "--resume", description = "Go on from the newest checkpoint or savepoint in the results folder.")
    boolean resume;

    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Paper.ALL.stream().map(Paper::name).iterator();
        }
    }

    ReproduceCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Paper paper = Flags.parse("PAPER", name, ValueType.choice(Paper.ALL, Paper::name, any -> any));
        Location folder = Location.of(Objects.requireNonNullElse(out, "results-" + paper.name()));
        Map<Location, Study> first = studies(paper, folder, List.of());
        OptionalLong firstSeed = requireNonNull(first.get(folder)).trace().seed();
        List<Map<Location, Study>> planned = new ArrayList<>(List.of(first));
        int count = seedCount(paper, firstSeed.isPresent());
        while (planned.size() < count) {
            long seed = firstSeed.getAsLong() + planned.size();
            planned.add(studies(paper, folder.resolve("seed-" + seed), List.of(SEED_KEY + seed)));
        }

        Map<Location, Results> results = new LinkedHashMap<>();
        for (Map<Location, Study> studies : planned) {
            for (Map.Entry<Location, Study> study : studies.entrySet()) {
                Results run = TerminalRun.run(
                        study.getValue(),
                        new RunSettings(study.getKey(), RunSettings.usualParallelism(), resume, Map.of()),
                        terminal);
                if (!run.hasEnded()) {
                    ClosingTable.printNotes(run, study.getKey(), terminal);
                    return 0;
                }
                results.put(study.getKey(), run);
            }
        }
        PaperReport report = paper.report(
                planned.stream()
                        .map(studies -> studies.keySet().stream()
                                .map(place -> requireNonNull(results.get(place)))
                                .toList())
                        .toList(),
                circumstances(firstSeed.isPresent()));
        PaperReport.attach(folder, report);
        terminal.clearStatus();
        PaperText.lines(report).forEach(line -> terminal.out().println(Terminal.printable(line)));
        first.keySet().forEach(place -> ClosingTable.printNotes(requireNonNull(results.get(place)), place, terminal));
        return 0;
    }

    private int seedCount(Paper paper, boolean generated) {
        if (seeds == null) {
            return generated ? paper.routine().seeds() : 1;
        }
        int count = Flags.parse("--seeds", seeds, Values.whole(1, MOST_SEEDS)).intValue();
        if (count > 1 && !generated) {
            throw new InputException(
                    "--seeds",
                    "only a generated trace has a seed, and logs give the same figures each time",
                    "Remove it.");
        }
        return count;
    }

    private Circumstances circumstances(boolean generated) {
        if (!generated) {
            return Circumstances.OWN_TRACE;
        }
        return file == null && overrides.isEmpty() ? Circumstances.SHIPPED : Circumstances.EDITED;
    }

    /** By their results folders. All are read first, so that a fault in the last costs no replay. */
    private Map<Location, Study> studies(Paper paper, Location folder, List<String> seed) throws IOException {
        List<String> all = new ArrayList<>();
        if (!logs.isEmpty()) {
            all.add("trace.files="
                    + FilledInStudy.yaml(logs.stream()
                            .map(log -> log.equals("-") ? log : Location.of(log).toString())
                            .toList()));
        }
        boolean ownLogs =
                !logs.isEmpty() || overrides.stream().anyMatch(override -> override.startsWith("trace.files="));
        if (file == null && ownLogs) {
            all.addAll(paper.routine().forOwnTrace());
        }
        all.addAll(overrides);
        all.addAll(seed);
        Map<Location, Study> studies = new LinkedHashMap<>();
        studies.put(folder, file == null ? Paper.study(paper.name(), all) : Study.read(file, all));
        if (file == null && !ownLogs) {
            List<String> shared = all.stream()
                    .filter(override -> !override.startsWith("scenarios"))
                    .toList();
            for (String further : paper.studies().subList(1, paper.studies().size())) {
                studies.put(folder.resolve(further), Paper.study(further, shared));
            }
            List<String> onlySeed = all.stream()
                    .filter(override -> override.startsWith(SEED_KEY))
                    .toList();
            for (String benchmark : paper.routine().benchmarks()) {
                studies.put(folder.resolve(benchmark), Paper.study(benchmark, onlySeed));
            }
        }
        return studies;
    }
}
