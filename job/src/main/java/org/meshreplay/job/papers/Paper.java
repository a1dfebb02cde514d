package org.meshreplay.job.papers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.meshreplay.job.report.PaperReport;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.Internal;

/** One paper: the studies that repeat its experiments, and what is read from their results. */
public final class Paper {
    public static final List<Paper> ALL = List.of(
            SummaryCachePaper.paper(),
            TwoTierPaper.paper(),
            PeerToPeerPaper.paper(),
            HybridPaper.paper(),
            NeighboursPaper.paper());

    /** How a paper is cited, and what a reader should know of our set-up. */
    record About(String title, String citation, String setUp) {}

    /**
     * How a paper's studies are run.
     *
     * @param seeds with how many its workloads are replayed, unless the user says otherwise
     * @param benchmarks further studies whose counts compare with the paper's only as they stand, so that no key of the
     *     user's applies
     * @param forOwnTrace overrides of what the main study sets only for the sake of its workload
     */
    @Internal
    public record Routine(int seeds, List<String> benchmarks, List<String> forOwnTrace) {}

    private static final int USUAL_SEEDS = 3;

    private final List<String> studies;
    private final About about;
    private final List<Claim> claims;
    private final List<Plot> plots;
    private final Routine routine;

    Paper(List<String> studies, About about, List<Claim> claims, List<Plot> plots) {
        this(studies, about, claims, plots, USUAL_SEEDS);
    }

    Paper(List<String> studies, About about, List<Claim> claims, List<Plot> plots, int seeds) {
        this(studies, about, claims, plots, new Routine(seeds, List.of(), List.of()));
    }

    Paper(List<String> studies, About about, List<Claim> claims, List<Plot> plots, Routine routine) {
        this.routine = routine;
        this.studies = studies;
        this.about = about;
        this.claims = claims;
        this.plots = plots;
    }

    public String name() {
        return studies.get(0);
    }

    /** The main study, and then those that repeat a part of it on another workload. */
    public List<String> studies() {
        return studies;
    }

    @Internal
    public Routine routine() {
        return routine;
    }

    /** Reads one of {@link #studies} or the benchmarks, which the build packs from {@code examples/papers}. */
    public static Study study(String name, List<String> overrides) throws IOException {
        String file = name + ".yaml";
        try (InputStream in = requireNonNull(Paper.class.getResourceAsStream(file), file)) {
            return Study.parse(new String(in.readAllBytes(), UTF_8), "examples/papers/" + file, "", overrides);
        }
    }

    /** {@code asShipped} says that neither trace nor studies were changed, so that our account of them applies. */
    public PaperReport report(List<Results> results, boolean asShipped) {
        return report(List.of(results), asShipped ? Circumstances.SHIPPED : Circumstances.EDITED);
    }

    /** {@code bySeed} has, for each seed, the results of the studies that were run with it. */
    @Internal
    public PaperReport report(List<List<Results>> bySeed, Circumstances circumstances) {
        List<Runs> runs = bySeed.stream()
                .map(results -> new Runs(results.stream()
                        .flatMap(run -> run.scenarios().stream())
                        .toList()))
                .toList();
        return new PaperReport(
                about.title,
                about.citation,
                notes(runs.size(), circumstances),
                claims.stream().map(claim -> claim.checkOn(runs, circumstances)).toList(),
                plots.stream().flatMap(plot -> plot.drawFrom(runs).stream()).toList());
    }

    private List<String> notes(int seedsRun, Circumstances circumstances) {
        String setUp =
                switch (circumstances) {
                    case SHIPPED -> about.setUp;
                    case EDITED -> "This run departs from the shipped set-up, so its figures are those of your study.";
                    case OWN_TRACE ->
                        "This run departs from the shipped set-up: it replays your trace, once. A verdict says whether the paper's finding carries over to that trace.";
                };
        return seedsRun == 1
                ? List.of(setUp)
                : List.of(
                        setUp,
                        "The workload was replayed with " + seedsRun
                                + " seeds. A range runs from the lowest figure to the highest, and a claim holds only if it does with every seed. The paper's figures are redrawn from the means. The results folder has the first seed's replay, and a folder for each further seed.");
    }
}
