package org.meshreplay.job.calibrate;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meshreplay.connectors.record.CacheResult;
import org.meshreplay.job.Location;
import org.meshreplay.job.Prose;
import org.meshreplay.job.report.Briefing;
import org.meshreplay.job.report.TimeChart;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.StagedFiles;
import org.meshreplay.job.run.RunListener;
import org.meshreplay.job.sample.FleetStudy;
import org.meshreplay.job.sample.LogFacts;
import org.meshreplay.job.sample.Sample;
import org.meshreplay.job.sample.Server;
import org.meshreplay.job.sample.Setup;
import org.meshreplay.job.sample.Spell;
import org.meshreplay.job.sample.StudyFile;
import org.meshreplay.job.study.Study;
import org.meshreplay.job.study.TraceSection;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Spelling;

/** Fits a study to a log on a sample of its earlier part, and writes it out once a run has checked it on the rest. */
@Internal
public final class Calibration {
    public static final String FILE = "fleet.yaml";

    private static final int LEAST_LOGGED = 100;
    private static final double MOST_WITH_LIFETIME = 0.9;
    private static final String EXCLUDE_CLIENTS = "exclude-clients";

    private final List<Finding> findings = new ArrayList<>();
    private final RunListener listener;
    private final Server server;
    private final Sample sample;
    private final Periods periods;
    private Setup today;
    private boolean sizeIsFromWholeLog;

    private Calibration(FleetStudy given, int sampled, RunListener listener) throws IOException {
        this.listener = listener;
        boolean likeIsGiven = given.today().cache().containsKey("like");
        Server modelled = Server.of(given.today());
        Server writer = modelled.isModelled() ? modelled : Server.thatWrote(given);
        server = likeIsGiven && writer.isModelled() ? modelled : writer;
        FleetStudy fleet = given;
        if (server.isModelled() && !likeIsGiven) {
            fleet = given.with("cache.like", Spelling.of(server));
            findings.add(Finding.ofCache("like", Spelling.of(server), "told from the log"));
        }
        listener.note("Sampling the log.");
        sample = withoutSiblings(Sample.draw(fleet, sampled, listener));
        requireHitFlags();
        periods = Periods.of(sample);
        today = fleet.today();
    }

    /** Keeps what {@code fleet} gives, and fits the rest on about {@code sampled} requests. */
    public static Calibration fit(FleetStudy fleet, int sampled, RunListener listener) throws IOException {
        Calibration calibration = new Calibration(fleet, sampled, listener);
        calibration.fitCaches();
        return calibration;
    }

    /** The study that replays the whole log, and counts only the part that the fit did not see. */
    public Study check() throws IOException {
        return sample.fleet()
                .study(
                        List.of(today),
                        "trace.warm-up=" + Spell.time(periods.checkFromMicros()),
                        "output.window="
                                + TimeChart.windowFor(sample.facts().spanMicros() - periods.checkFromMicros()));
    }

    /** Writes the study and the report, given the results of {@link #check}. */
    public Briefing writeInto(Location out, Results checked) throws IOException {
        Verdict verdict = new Verdict(server, sample, periods, checked, findings, sizeIsFromWholeLog);
        FleetStudy fleet = sample.fleet();
        Map<String, String> comments = new HashMap<>();
        findings.forEach(finding -> comments.put(finding.key(), finding.basis()));
        if (!fleet.trace().containsKey(TraceSection.WARM_UP.key())) {
            fleet = fleet.with("trace.warm-up", Spell.time(periods.beganWarm() ? periods.warmUpMicros() : 0));
            comments.put(
                    "trace.warm-up",
                    periods.beganWarm()
                            ? "the caches were not empty when the log began"
                            : "the log begins with empty caches");
        }
        String study = StudyFile.of(verdict.heading(), fleet, today, comments);
        StagedFiles files = new StagedFiles(out);
        files.addText(FILE, file -> file.write(study));
        files.commit();
        Briefing briefing = verdict.briefing();
        briefing.attachTo(out);
        return briefing;
    }

    /** A sibling's fetch is in the log of both proxies, and is no client's request. */
    private Sample withoutSiblings(Sample drawn) throws IOException {
        List<String> siblings = drawn.facts().siblings();
        if (siblings.isEmpty() || drawn.fleet().trace().containsKey(EXCLUDE_CLIENTS)) {
            return drawn;
        }
        findings.add(new Finding(
                "trace." + EXCLUDE_CLIENTS, siblings.size() + " addresses", "the log shows them to be siblings"));
        Set<String> excluded = Set.copyOf(siblings);
        return drawn.where(
                line -> !excluded.contains(line.record().client.toString()),
                drawn.fleet().with("trace." + EXCLUDE_CLIENTS, siblings));
    }

    private void requireHitFlags() {
        long logged = sample.lines().stream()
                .filter(line -> line.record().loggedHit || line.record().loggedMiss)
                .count();
        String place = sample.fleet().given().trace().options().placeOf(TraceSection.FILES.key());
        if (logged == 0) {
            throw new InputException(
                    place,
                    "no line says whether it was a hit, so there is nothing to calibrate against",
                    "Log "
                            + (server == Server.OTHER
                                    ? Stream.of(Server.NGINX, Server.VARNISH, Server.SQUID)
                                            .map(any -> any.hitVariable() + " in " + any.label())
                                            .collect(Collectors.joining(", "))
                                    : server.hitVariable())
                            + ", or name the field that has it in trace.columns.cache_status. Until then, give `meshreplay advise` your size with --set cache.size.");
        }
        if (logged < LEAST_LOGGED) {
            throw new InputException(
                    place,
                    "only " + logged + " requests say whether they were hits, which is too few to fit anything",
                    "Give a longer log.");
        }
    }

    private void fitCaches() {
        LogFacts facts = sample.facts();
        long checkFrom = facts.firstTime() + periods.checkFromMicros();
        if (periods.checkFromMicros() <= periods.warmUpMicros()) {
            throw new InputException(
                    sample.fleet().given().trace().options().placeOf(TraceSection.FILES.key()),
                    "half of the requests have about the same time, so the log cannot be divided into an earlier and a later part",
                    "Give a longer log, or check trace.time-unit.");
        }
        Sample early = sample.where(line -> line.record().time < checkFrom, sample.fleet());
        Errors errors =
                new Errors(periods.beganWarm() ? withKnownAges(early) : early, periods.warmUpMicros(), listener);
        listener.note("Fitting the caches to "
                + (sample.isWhole() ? "" : Prose.percent(sample.share().fraction()) + " of the objects in ")
                + "the log's earlier part.");
        Set<String> given = today.cache().keySet();
        Knob size = given.contains(Knob.SIZE) || given.contains(SizeFit.SIZES) ? null : Knob.size(sample.roomForAll());
        List<Knob> others = Knob.othersOf(
                        server,
                        (double) facts.lifetimes() < MOST_WITH_LIFETIME * (double) facts.requests(),
                        facts.spanMicros())
                .stream()
                .filter(knob -> !given.contains(knob.key()))
                .toList();
        today = size == null ? today : size.set(today, size.last());
        readRevalidation();
        chooseScheme(new Descent(errors, size, others));
        if (server == Server.NGINX) {
            errors = errors.withPurgesAligned(new Descent(errors, size, others).fitSize(today));
        }
        today = new Descent(errors, size, others).fit(today);
        List<Finding> ofOthers = new ArrayList<>();
        for (Knob knob : others) {
            KnobScan scan = new KnobScan(knob, today, errors, proxy -> true);
            boolean guessed = knob.key().equals("lock") && facts.timings() == 0;
            ofOthers.add(
                    guessed
                            ? Finding.ofCache(
                                    knob.key(),
                                    knob.values().get(scan.choice()),
                                    "a guess, as the log does not time its requests")
                            : Finding.of(knob, scan));
            today = knob.set(today, scan.choice());
        }
        if (size != null) {
            settleSize(size, errors.over(early));
        }
        findings.addAll(ofOthers);
    }

    /**
     * Leaves out the hits on copies that were stored before the log began. A replay would store those later, and ever after
     * have them expire at other moments than the real ones. They take room, so only the size is fitted with them.
     */
    private static Sample withKnownAges(Sample all) {
        LongOpenHashSet stored = new LongOpenHashSet();
        return all.where(
                line -> {
                    if (!line.record().cacheResult.isHit() || line.record().cacheResult == CacheResult.REVALIDATED) {
                        stored.add(line.copy());
                    }
                    return stored.contains(line.copy());
                },
                all.fleet());
    }

    /** nginx names a revalidation in its log. Varnish does not, and its hits and misses do not show one. */
    private void readRevalidation() {
        if (server == Server.NGINX && !today.cache().containsKey("revalidate")) {
            boolean revalidates = sample.facts().count(CacheResult.REVALIDATED) > 0;
            today = today.withCache("revalidate", revalidates ? "true" : null);
            findings.add(Finding.ofCache(
                    "revalidate",
                    revalidates,
                    revalidates
                            ? "some lines say REVALIDATED"
                            : sample.facts().count(CacheResult.EXPIRED) > 0
                                    ? "lines say EXPIRED, and none REVALIDATED"
                                    : Finding.NOT_SHOWN));
        }
        if (server == Server.VARNISH && !today.cache().containsKey("keep")) {
            findings.add(Finding.ofCache("keep", "0s", Finding.NOT_SHOWN));
        }
    }

    /** The log shows that siblings serve hits, and its hits show whether the asker then keeps a copy. */
    private void chooseScheme(Descent descent) {
        if (sample.fleet().namesToday() || sample.facts().remoteHits() == 0 || server != Server.SQUID) {
            return;
        }
        Setup keeping = descent.fitSize(today.withScheme("scheme", "icp").withScheme("touch", "true"));
        Setup single = descent.fitSize(today.withScheme("scheme", "icp").withScheme("copies", "single"));
        if (descent.errors().proxiesOf(keeping).size() > 1) {
            today = today.under((descent.errors().isBetter(single, keeping) ? single : keeping).scheme());
            findings.add(new Finding(
                    "scheme", "icp", "the log shows hits at other caches; they are taken for siblings that use ICP"));
        }
    }

    /** That the earlier part shows no eviction says nothing of the later one, so such a size comes from the whole log. */
    private void settleSize(Knob size, Errors early) {
        SizeFit fit = new SizeFit(size, today, early);
        if (fit.isOpenEnded()) {
            fit = new SizeFit(size, today, early.over(sample));
            sizeIsFromWholeLog = true;
        }
        today = fit.smallestSetup();
        if (fit.common != null) {
            findings.add(Finding.ofSize(Knob.SIZE, size, fit.common));
        }
        fit.departing.forEach((name, scan) -> findings.add(Finding.ofSize(SizeFit.SIZES + "." + name, size, scan)));
    }
}
