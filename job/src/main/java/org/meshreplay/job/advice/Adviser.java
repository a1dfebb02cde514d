package org.meshreplay.job.advice;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.meshreplay.connectors.sink.CsvLines;
import org.meshreplay.job.Location;
import org.meshreplay.job.Prose;
import org.meshreplay.job.report.Briefing;
import org.meshreplay.job.report.Footing;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.results.StagedFiles;
import org.meshreplay.job.run.RunListener;
import org.meshreplay.job.sample.FleetStudy;
import org.meshreplay.job.sample.Sample;
import org.meshreplay.job.sample.Server;
import org.meshreplay.job.sample.StudyFile;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Units;

/** Searches on a sample, has the best set-ups confirmed on the whole trace, and answers an operator's questions about the winner. */
@Internal
public final class Adviser {
    public static final String FILE = "recommended.yaml";

    private static final String TRIALS = "trials.csv";
    private static final List<String> TRIAL_COLUMNS = List.of(
            "hit_ratio",
            "origin_requests",
            "origin_bytes",
            "messages_per_request",
            "mean_response_ms",
            Scores.MONTHLY_COST);

    private final Sample sample;
    private final Wishes wishes;
    private final RunListener listener;
    private final Search search;

    private Adviser(Sample sample, Wishes wishes, RunListener listener, Search search) {
        this.sample = sample;
        this.wishes = wishes;
        this.listener = listener;
        this.search = search;
    }

    /** Tries the set-ups that suit the fleet's server on about {@code sampled} requests. */
    public static Adviser search(FleetStudy fleet, Wishes wishes, int sampled, RunListener listener)
            throws IOException {
        boolean modelled = Server.of(fleet.today()).isModelled();
        if (!modelled && wishes.schemes().stream().anyMatch(ServerSearch.SCHEMES::contains)) {
            throw new InputException(
                    "--schemes",
                    "none, shard and shield are tried only for nginx and Varnish",
                    "Add --set cache.like=nginx or varnish, or try carp and hierarchy.");
        }
        listener.note("Sampling the trace.");
        Sample sample = Sample.draw(fleet, sampled, listener);
        ScenarioResult today = sample.replay(List.of(fleet.today())).get(0);
        Advice.requireCounted(today);
        wishes.addresses().requireProxiesOf(today);
        listener.note("Trying set-ups"
                + (sample.isWhole()
                        ? "."
                        : " on " + Prose.percent(sample.share().fraction()) + " of the objects."));
        Scores scores = new Scores(today, wishes.prices(), sample.facts().lastTime());
        return new Adviser(
                sample,
                wishes,
                listener,
                modelled
                        ? new ServerSearch(sample, wishes, scores, listener)
                        : new ProtocolSearch(sample, Server.thatWrote(fleet), wishes, scores));
    }

    /** The study that replays today's set-up and the best ones on the whole trace. */
    public Study finalists() throws IOException {
        return sample.fleet().study(search.finalists());
    }

    /** Writes the advice, its configuration and its report, given the results of {@link #finalists}. */
    public Briefing writeInto(Location out, Results results) throws IOException {
        listener.note("Replaying other sizes and a failure.");
        Scores scores = new Scores(
                results.scenario(search.todaysName()),
                wishes.prices(),
                sample.facts().lastTime());
        Search.Decision decision =
                search.decide(results.scenarios().stream().map(scores::of).toList(), scores);
        Briefing briefing = briefingOn(decision, scores);
        writeFiles(out, decision, results);
        briefing.attachTo(out);
        return briefing;
    }

    private Briefing briefingOn(Search.Decision decision, Scores scores) {
        Candidate today = new Candidate(sample.fleet().today(), scores.today());
        Candidate chosen = decision.chosen();
        Bill bill = new Bill(chosen.result(), scores);
        List<String> sentences =
                new ArrayList<>(decision.answer().subList(1, decision.answer().size()));
        if (!chosen.name().equals(today.name())) {
            sentences.add(bill.sentence());
        }
        if (today.result().count("logged") > 0 && !Footing.explainsLog(today.result())) {
            sentences.add("Do not rely on this yet: the replay of today's fleet is far from the log.");
        }
        List<Briefing.Section> sections = new ArrayList<>(List.of(match(today.result())));
        if (!decision.comparison().rows().isEmpty()) {
            sections.add(new Briefing.Section(
                    "What was tried?",
                    List.of(decision.trials().size() + " set-ups; " + TRIALS + " has them all."),
                    decision.comparison(),
                    List.of()));
        }
        List<Candidate> charted = Stream.concat(
                        Stream.of(chosen),
                        Stream.concat(
                                Stream.of(today).filter(any -> !any.name().equals(chosen.name())),
                                decision.rivals().stream()))
                .toList();
        sections.add(bill.section());
        sections.add(new SizeCurves(sample, charted).section(wishes.hitRatio()));
        sections.add(new WhyMisses(sample.explain(today.setup()), sample.explain(chosen.setup())).section());
        if (today.result().count("proxies") > 1) {
            sections.add(new Failure(sample, chosen).section());
        }
        if (!decision.onFiles().isEmpty()) {
            sections.add(new Briefing.Section("How is it configured?", decision.onFiles(), null, List.of()));
        }
        return new Briefing(decision.answer().get(0), sentences, sections);
    }

    private Briefing.Section match(ScenarioResult today) {
        List<String> sentences = new ArrayList<>(Footing.of(today));
        if (today.count("logged") == 0) {
            sentences.add(
                    "The trace does not say which requests were hits, so the replay could not be checked against it.");
        }
        if (!sample.isWhole()) {
            sentences.add(
                    "The recommendation's figures are from the whole trace. The estimates, sizes, causes and failure are from "
                            + Prose.percent(sample.share().fraction()) + " of its objects.");
        }
        return new Briefing.Section("Does the replay match the log?", sentences, null, List.of());
    }

    private void writeFiles(Location out, Search.Decision decision, Results results) throws IOException {
        // Earlier advice may have had other roles.
        out.resolve(ProtocolSearch.SQUID_FILE).delete();
        for (Location file : out.resolve(ServerConfig.FOLDER).list()) {
            if (file.name().matches("(front|edge|parent|squid)\\.(conf|vcl)")) {
                file.delete();
            }
        }
        StagedFiles files = new StagedFiles(out);
        ScenarioResult chosen = decision.chosen().result();
        List<String> heading = List.of(
                "What `meshreplay advise` recommends: " + chosen.name() + ".",
                "On this trace the origin sees " + Prose.number(chosen.number("origin_requests")) + " requests for "
                        + Units.formatBytes(chosen.number("origin_bytes")) + ", and the hit ratio is "
                        + Prose.percent(chosen.number("hit_ratio")) + ".");
        files.addText(
                FILE,
                file -> file.write(StudyFile.of(
                        heading, sample.fleet(), decision.chosen().setup().named("recommended"), Map.of())));
        files.addText(TRIALS, file -> {
            file.write(CsvLines.of(Stream.concat(Stream.of("set_up", "estimate"), TRIAL_COLUMNS.stream())
                    .toList()));
            for (ScenarioResult trial : decision.trials()) {
                boolean estimate = sample.share().fraction() < 1
                        && (results.trace().sample() < 1
                                || Search.named(trial.name(), results.scenarios())
                                        .isEmpty());
                file.write(CsvLines.of(Stream.concat(
                                Stream.of(trial.name(), estimate),
                                TRIAL_COLUMNS.stream()
                                        .map(column -> BigDecimal.valueOf(trial.number(column))
                                                .setScale(6, RoundingMode.HALF_EVEN)
                                                .stripTrailingZeros()))
                        .toList()));
            }
        });
        for (Map.Entry<String, String> config : decision.files().entrySet()) {
            files.addText(config.getKey(), file -> file.write(config.getValue()));
        }
        if (!decision.files().isEmpty()) {
            Files.createDirectories(out.resolve(ServerConfig.FOLDER).local());
        }
        files.commit();
    }
}
