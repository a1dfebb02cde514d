package org.meshreplay.model.replay;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.Preloads;
import org.meshreplay.model.count.Counts;
import org.meshreplay.model.count.Tally;
import org.meshreplay.model.index.Holders;
import org.meshreplay.model.lookup.MessageLog;
import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.lookup.Settler;
import org.meshreplay.model.lookup.Surroundings;
import org.meshreplay.model.plan.Member;
import org.meshreplay.model.plan.Scenario;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.request.Traits;
import org.meshreplay.model.summary.PublishedSummaries;
import org.meshreplay.model.summary.Updates;

/** One member's lookups in one lane. */
public final class LookupRun implements Surroundings, Persistent {
    private static final int PRELOADED = 16;
    private static final int NO_ROW = -1;

    private final Member member;
    private final HolderTracker tracker;
    private final Tally tally;
    private final Settler settler;
    private final Holders holders;
    private final boolean stateful;
    private final Request request = new Request();
    private @Nullable PublishedSummaries summaries;
    private long[] ranks = {};
    private int[] misses = {};
    private int end;
    private int next;
    private int preloaded;

    /** The miss whose store the scheme has yet to hear of. */
    private int storing = NO_ROW;

    LookupRun(Member member, HolderTracker tracker, long windowMicros, @Nullable MessageLog log) {
        this.member = member;
        this.tracker = tracker;
        Scenario scenario = member.scenario();
        tally = scenario.newTally(windowMicros);
        settler = scenario.newSettler(tally, log);
        holders = new Holders(scenario.fleet().size());
        stateful = scenario.scheme().coupling() == Scheme.Coupling.STATEFUL;
        settler.lookAt(this);
    }

    public Member member() {
        return member;
    }

    public boolean isStateful() {
        return stateful;
    }

    public Counts drain() {
        return tally.drain();
    }

    @Internal
    public void drainTraffic(Consumer<Counts> sink) {
        tally.drainTraffic(sink);
    }

    void begin(Requests events, int[] missRows, int missCount) {
        request.on(events);
        ranks = events.writable(Column.RANK);
        misses = missRows;
        end = stateful ? events.count() : missCount;
        next = 0;
        preloaded = 0;
    }

    void use(PublishedSummaries published) {
        summaries = published;
    }

    /** Settles the requests that come before an update at this moment. */
    void advanceTo(int moment) {
        for (; next < end; next++) {
            int row = stateful ? next : misses[next];
            if (Updates.before(ranks[row]) >= moment) {
                return;
            }
            if (next >= preloaded && summaries != null) {
                preload(summaries);
            }
            settle(row);
        }
    }

    /** Updates may still change what these lookups find, but not where. */
    private void preload(PublishedSummaries published) {
        preloaded = Math.min(end, next + PRELOADED);
        long sum = 0;
        for (int i = next; i < preloaded; i++) {
            request.at(stateful ? i : misses[i]);
            sum += published.preload(request.high(), request.low());
        }
        Preloads.keep(sum);
    }

    private void settle(int row) {
        request.at(row);
        if (stateful && request.has(Traits.LOST)) {
            settler.lost(request.proxy(), request.high(), request.low(), request);
        } else {
            tracker.recall(row, holders);
            settler.lookUp(request);
            storing = stateful && request.has(Traits.STORED) ? row : NO_ROW;
        }
        // The store follows its evictions, which are the request's last rows.
        if (storing != NO_ROW && (row + 1 == end || ranks[row + 1] != ranks[row])) {
            settler.stored(request.at(storing).proxy(), request);
            storing = NO_ROW;
        }
    }

    @Override
    public Holders holders() {
        return holders;
    }

    @Override
    public PublishedSummaries summaries() {
        return requireNonNull(summaries);
    }

    @Override
    public void save(LongConsumer out) {
        settler.save(out);
    }

    @Override
    public void load(LongSupplier in) {
        settler.load(in);
    }
}
