package org.meshreplay.model.replay;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.cache.Copies;
import org.meshreplay.model.count.Tally;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.index.Holders;
import org.meshreplay.model.lookup.MessageLog;
import org.meshreplay.model.lookup.Placement;
import org.meshreplay.model.lookup.Settler;
import org.meshreplay.model.lookup.Surroundings;
import org.meshreplay.model.network.Outage;
import org.meshreplay.model.plan.Scenario;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.step.CacheStep;
import org.meshreplay.model.step.FetchEvents;
import org.meshreplay.model.step.InstantStep;
import org.meshreplay.model.step.TimedStep;
import org.meshreplay.model.summary.PublishedSummaries;
import org.meshreplay.model.summary.SummarySettings;

/** Caches that take one request at a time and settle each event at once: proxies that affect each other, or a timed one. */
public final class JoinedFleet implements Unit, Surroundings {
    private static final int PRELOADED = Cache.MOST_PRELOADED;

    private final Scenario scenario;
    private final int[] members;
    private final Placement placement;
    private final Tally tally;
    private final Settler settler;
    private final JoinedEvents events;
    private final CacheStep step;
    private final Preloader preloader;
    private final @Nullable JoinedSummaries summaries;
    private final Request request = new Request();

    /** The time of the last request, counted from the trace's first. */
    private long elapsed = -1;

    /** Whether the trace was in its warm-up at the last tick. Only what timed caches do between requests goes by it. */
    private boolean warmUp = true;

    /**
     * Empty caches.
     *
     * @param members the numbers of the caches
     */
    public JoinedFleet(Scenario scenario, int[] members, Tally tally, @Nullable MessageLog log) {
        this(scenario, members, tally, log, UnaryOperator.identity());
    }

    /** {@code tap} may put a listener before the events' consumer, to which it must pass every event on. */
    @Internal
    public JoinedFleet(
            Scenario scenario, int[] members, Tally tally, @Nullable MessageLog log, UnaryOperator<FetchEvents> tap) {
        this.scenario = scenario;
        this.members = Arrays.stream(members).sorted().toArray();
        this.tally = tally;
        placement = scenario.scheme().placement();
        settler = scenario.newSettler(tally, log);
        SummarySettings settings = scenario.summarySettings();
        summaries = settings == null ? null : new JoinedSummaries(settings, scenario.cacheSizes(), members, settler);
        events = new JoinedEvents(scenario, this::copiesOf, settler, summaries);
        step = scenario.cache().isTimed()
                ? TimedStep.of(
                        this.members,
                        scenario.cache(),
                        scenario.cacheSizes(),
                        scenario.scheme(),
                        settler.down(),
                        tap.apply(events))
                : InstantStep.of(
                        this.members,
                        scenario.cache(),
                        scenario.cacheSizes(),
                        scenario.scheme().copying(),
                        tap.apply(events));
        preloader = new Preloader(scenario, this.members, step);
        for (int member : members) {
            step.cache(member).reportTo(events.followsCopies ? events.changes : null);
        }
        settler.lookAt(this);
    }

    @Override
    public void replay(Part part) {
        Requests requests = part.requests();
        Ticks ticks = part.ticks();
        long[] ranks = requests.writable(Column.RANK);
        request.on(requests);
        int tick = 0;
        for (int row = 0; row < requests.count(); row++) {
            if (row % PRELOADED == 0) {
                preload(requests, row, Math.min(requests.count(), row + PRELOADED));
            }
            while (ticks.precedes(tick, ranks[row])) {
                tick(part, tick++);
            }
            passTo(request.at(row).time(), part);
            serve();
        }
        while (tick < ticks.count()) {
            tick(part, tick++);
        }
        announce();
    }

    private void serve() {
        ProxySet down = settler.down();
        int first = scenario.outages().isEmpty() ? placement.cacheOf(request) : placement.cacheOf(request, down);
        if (down.contains(request.proxy())) {
            settler.bypass(request);
        } else if (down.contains(first) && request.isCacheable()) {
            settler.miss(request, first);
        } else {
            step.serve(request, first);
        }
        if (summaries != null) {
            events.timePassed(request);
            summaries.endRequest(request);
        }
    }

    private void tick(Part part, int tick) {
        Ticks ticks = part.ticks();
        passTo(ticks.time(tick), part);
        warmUp = ticks.isWarmUp(tick);
        if (ticks.intervalMicros(tick) == Ticks.END_OF_TRACE) {
            settler.endTrace(ticks.time(tick));
            step.finish(warmUp);
        } else if (summaries != null) {
            summaries.tick(ticks, tick);
        }
    }

    private void passTo(long time, Part part) {
        step.passTo(time, part.traceStart(), warmUp);
        if (!scenario.outages().isEmpty()) {
            followOutages(time - part.traceStart());
        }
    }

    private void followOutages(long now) {
        settler.down().clear();
        settler.dead().clear();
        for (Outage outage : scenario.outages()) {
            if (elapsed < outage.fromMicros() && outage.fromMicros() <= now) {
                step.cache(outage.proxy()).clear();
                events.crashed(outage.proxy());
            }
            long noticed = outage.noticedAt(scenario.network());
            if (elapsed < noticed && noticed <= now && summaries != null) {
                summaries.reset(outage.proxy());
            }
            if (outage.fromMicros() <= now && now < outage.untilMicros()) {
                settler.down().add(outage.proxy());
            }
            if (noticed <= now && now < outage.untilMicros()) {
                settler.dead().add(outage.proxy());
            }
        }
        elapsed = now;
    }

    private void preload(Requests requests, int from, int to) {
        if (events.followsCopies) {
            events.index.preload(requests.writable(Column.HIGH), from, to);
        }
        preloader.preload(requests, from, to);
    }

    @Internal
    public Copies copiesOf(int cache) {
        return step.cache(cache).copies();
    }

    @Override
    public Holders holders() {
        return events.holders;
    }

    @Override
    public PublishedSummaries summaries() {
        return requireNonNull(summaries).published();
    }

    @Override
    public boolean readThrough(int proxy, Request asked) {
        return step.readThrough(proxy, asked);
    }

    @Override
    public void recover(Part part) {
        tally.whileMuted(() -> replay(part));
    }

    @Override
    public boolean resume() {
        return false;
    }

    @Override
    public void announce() {
        if (summaries != null) {
            summaries.noteMemory(this::copiesOf);
        }
    }

    @Override
    public long heapBytes() {
        return step.heapBytes() + events.index.heapBytes() + (summaries == null ? 0 : summaries.heapBytes());
    }

    @Override
    public void save(LongConsumer out) {
        out.accept(elapsed);
        out.accept(warmUp ? 1 : 0);
        parts().forEach(part -> part.save(out));
    }

    @Override
    public void load(LongSupplier in) {
        elapsed = in.getAsLong();
        warmUp = Persistent.versionOf(in) > 1 && in.getAsLong() != 0;
        parts().forEach(part -> part.load(in));
        for (int member : events.followsCopies ? members : new int[0]) {
            Arrays.stream(step.cache(member).slots()).forEach(slot -> events.noteHeld(member, slot));
        }
    }

    private Stream<Persistent> parts() {
        return Stream.concat(Stream.of(step, settler), Stream.ofNullable(summaries));
    }
}
