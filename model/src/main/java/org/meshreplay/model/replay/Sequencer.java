package org.meshreplay.model.replay;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.count.Rows;
import org.meshreplay.model.object.KnownMeans;
import org.meshreplay.model.plan.Stage;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.request.Traits;

/** Makes slices of requests that are in replay order, adding all that depends on the requests before them. */
public final class Sequencer implements Persistent {
    private static final long NEVER = -1;

    private final Sequencing settings;
    private final long[] intervals;
    private final boolean originFromTrace;

    /** By column and source: the requests dealt so far. */
    private final Rows dealt = new Rows(1);

    /** Only for timed stages, which a running job can neither gain nor lose. */
    private final @Nullable KnownMeans means;

    private long firstTime = NEVER;
    private long lastTime = NEVER;
    private long requests;
    private long loggedMisses;
    private long loggedMissMicros;

    public Sequencer(Sequencing settings, List<Stage> stages) {
        this.settings = settings;
        means = stages.stream().anyMatch(Stage::isTimed) ? new KnownMeans() : null;
        intervals = Stage.intervalsOf(stages);
        originFromTrace = stages.stream()
                .flatMap(stage -> stage.members().stream())
                .anyMatch(member -> member.scenario().network().originFromTrace());
    }

    /** The requests so far, the warm-up among them. */
    public long requests() {
        return requests;
    }

    /** The time of the first request, or -1. */
    public long firstTime() {
        return firstTime;
    }

    /** The time of the latest request, or -1. */
    public long lastTime() {
        return lastTime;
    }

    /** Takes over {@code ordered}, which is not empty. */
    public Slice next(Requests ordered) {
        long[] times = ordered.writable(Column.TIME);
        if (firstTime == NEVER) {
            firstTime = times[0];
            lastTime = times[0];
        }
        long[] ranks = ordered.writable(Column.RANK);
        for (int row = 0; row < ordered.count(); row++) {
            ranks[row] = row;
        }
        int warmUp = markWarmUp(ordered, times);
        settings.dealings().forEach(dealing -> deal(dealing, ordered));
        followOriginTimes(ordered);
        Map<Long, Ticks> ticks = new HashMap<>();
        for (long interval : intervals) {
            ticks.put(interval, ticks(interval, times, ordered.count(), warmUp));
        }
        if (means != null) {
            means.follow(ordered);
            ticks.put(Ticks.MARK, withMarks(ticks.values(), times, ordered.count(), warmUp));
        }
        Map<NextUses.View, long[]> nextUses = new HashMap<>();
        settings.nextUses().forEach((view, all) -> nextUses.put(view, all.columnFor(ordered, requests)));
        requests += ordered.count();
        lastTime = times[ordered.count() - 1];
        return new Slice(ordered, ticks, firstTime, nextUses);
    }

    /** The slice without requests that follows the last, if there are timed caches whose fetches it must finish. */
    @Internal
    public Optional<Slice> end() {
        if (means == null || requests == 0) {
            return Optional.empty();
        }
        Ticks end = new Ticks();
        end.add(0, lastTime, Ticks.END_OF_TRACE, isWarmUp(requests - 1, lastTime));
        return Optional.of(new Slice(new Requests(0), Map.of(Ticks.MARK, end), firstTime));
    }

    /** Marks the first counted request and the slice's end, which a cache must reach even if it gets no request. */
    private static Ticks withMarks(Collection<Ticks> byInterval, long[] times, int count, int warmUp) {
        Ticks counting = new Ticks();
        if (warmUp < count) {
            counting.add(warmUp, times[warmUp], Ticks.MARK, false);
        }
        Ticks all = Ticks.merged(
                Stream.concat(Stream.of(counting), byInterval.stream()).toList());
        all.add(count, times[count - 1], Ticks.MARK, warmUp == count);
        return all;
    }

    private boolean isWarmUp(long before, long time) {
        return before < settings.warmUpRequests() || time - firstTime < settings.warmUpMicros();
    }

    /** Returns how many of the rows are warm-up. */
    private int markWarmUp(Requests ordered, long[] times) {
        int row = 0;
        while (row < ordered.count() && isWarmUp(requests + row, times[row])) {
            ordered.writable(Column.TRAITS)[row++] |= Traits.WARM_UP;
        }
        return row;
    }

    private void deal(Sequencing.Dealing dealing, Requests ordered) {
        long[] column = ordered.writable(dealing.column());
        for (int row = 0; row < ordered.count(); row++) {
            int source = (int) column[row];
            column[row] = dealing.proxyOf(source, dealt.row((long) dealing.column() << 32 | source)[0]++);
        }
    }

    /** Keeps the mean even while no scenario uses it, since one may be added to the running job. */
    private void followOriginTimes(Requests ordered) {
        long[] elapsed = ordered.column(Column.ELAPSED);
        if (elapsed == null && (!originFromTrace || loggedMisses == 0)) {
            return;
        }
        for (int row = 0; row < ordered.count(); row++) {
            long logged = elapsed == null ? 0 : elapsed[row];
            boolean loggedMiss = logged != 0 && (ordered.get(Column.TRAITS, row) & Traits.LOGGED_HIT) == 0;
            if (loggedMiss) {
                loggedMisses++;
                loggedMissMicros += logged - 1;
            }
            if (originFromTrace && loggedMisses > 0) {
                ordered.set(Column.ORIGIN, row, loggedMiss ? logged : loggedMissMicros / loggedMisses + 1);
            }
        }
    }

    private Ticks ticks(long interval, long[] times, int count, int warmUp) {
        Ticks ticks = new Ticks();
        long next = (lastTime / interval + 1) * interval;
        for (int row = 0; row < count; row++) {
            if (times[row] >= next) {
                ticks.add(row, times[row], interval, row < warmUp);
                next = (times[row] / interval + 1) * interval;
            }
        }
        return ticks;
    }

    @Override
    public void save(LongConsumer out) {
        LongStream.of(firstTime, lastTime, requests, loggedMisses, loggedMissMicros)
                .forEach(out);
        dealt.save(out);
        if (means != null) {
            means.save(out);
        }
    }

    @Override
    public void load(LongSupplier in) {
        firstTime = in.getAsLong();
        lastTime = in.getAsLong();
        requests = in.getAsLong();
        loggedMisses = in.getAsLong();
        loggedMissMicros = in.getAsLong();
        dealt.load(in);
        if (means != null) {
            means.load(in);
        }
    }
}
