package org.meshreplay.job.papers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.meshreplay.job.report.PaperReport;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.study.Study;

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

    private final List<String> studies;
    private final About about;
    private final List<Claim> claims;
    private final List<Plot> plots;

    Paper(List<String> studies, About about, List<Claim> claims, List<Plot> plots) {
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

    /** Reads one of {@link #studies}, which the build packs from {@code examples/papers}. */
    public static Study study(String name, List<String> overrides) throws IOException {
        String file = name + ".yaml";
        try (InputStream in = requireNonNull(Paper.class.getResourceAsStream(file), file)) {
            return Study.parse(new String(in.readAllBytes(), UTF_8), "examples/papers/" + file, "", overrides);
        }
    }

    /** {@code asShipped} says that neither trace nor studies were changed, so that our account of them applies. */
    public PaperReport report(List<Results> results, boolean asShipped) {
        Runs runs = new Runs(
                results.stream().flatMap(run -> run.scenarios().stream()).toList());
        return new PaperReport(
                about.title,
                about.citation,
                List.of(
                        asShipped
                                ? about.setUp
                                : "This run departs from the shipped set-up, so its figures are those of your trace and study."),
                claims.stream().map(claim -> claim.checkOn(runs, asShipped)).toList(),
                plots.stream().flatMap(plot -> plot.drawFrom(runs).stream()).toList());
    }
}
