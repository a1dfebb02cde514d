package org.meshreplay.job.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.Location;
import org.meshreplay.job.papers.Paper;
import org.meshreplay.job.report.PaperReport;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.run.RunSettings;
import org.meshreplay.job.study.FilledInStudy;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.option.ValueType;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "reproduce",
        description = "Rerun a paper's experiments, and set its claims beside the measurements.",
        sortOptions = false,
        footer = {
            "",
            "The studies are in examples/papers. Where a paper has a second one, for another workload, its",
            "results go to a folder inside --out; with --study or --trace it is not run.",
            "",
            "Examples:",
            "  meshreplay reproduce summary-cache",
            "  meshreplay reproduce hybrid --set trace.generate.requests=100000",
            "  meshreplay reproduce summary-cache --trace /var/log/squid",
            "  meshreplay reproduce neighbours --study my-copy.yaml"
        })
final class ReproduceCommand implements Callable<Integer> {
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
            description = "Override a key of each study; one under `scenarios` applies to the first.")
    List<String> overrides = new ArrayList<>();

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
        Map<Location, Results> results = new LinkedHashMap<>();
        for (Map.Entry<Location, Study> study : studies(paper, folder).entrySet()) {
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
        PaperReport report =
                paper.report(List.copyOf(results.values()), file == null && logs.isEmpty() && overrides.isEmpty());
        PaperReport.attach(folder, report);
        print(report);
        results.forEach((place, run) -> ClosingTable.printNotes(run, place, terminal));
        return 0;
    }

    /** By their results folders. All are read first, so that a fault in the last costs no replay. */
    private Map<Location, Study> studies(Paper paper, Location folder) throws IOException {
        List<String> all = new ArrayList<>();
        if (!logs.isEmpty()) {
            all.add("trace.files="
                    + FilledInStudy.yaml(logs.stream()
                            .map(log -> log.equals("-") ? log : Location.of(log).toString())
                            .toList()));
        }
        all.addAll(overrides);
        Map<Location, Study> studies = new LinkedHashMap<>();
        studies.put(folder, file == null ? Paper.study(paper.name(), all) : Study.read(file, all));
        if (file == null && logs.isEmpty()) {
            List<String> shared = all.stream()
                    .filter(override -> !override.startsWith("scenarios"))
                    .toList();
            for (String further : paper.studies().subList(1, paper.studies().size())) {
                studies.put(folder.resolve(further), Paper.study(further, shared));
            }
        }
        return studies;
    }

    private void print(PaperReport report) {
        terminal.clearStatus();
        List<String> lines = new ArrayList<>(List.of("", report.title(), report.citation(), ""));
        lines.addAll(report.notes());
        for (PaperReport.Claim claim : report.claims()) {
            lines.addAll(List.of(
                    "",
                    claim.source() + ": " + claim.statement(),
                    "  paper     " + claim.paper(),
                    "  measured  " + claim.measured(),
                    "  verdict   " + claim.verdict().name().replace('_', ' ') + ". " + claim.reason()));
        }
        lines.add("");
        lines.forEach(line -> terminal.out().println(Terminal.printable(line)));
    }
}
