package org.meshreplay.model.count;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.fleet.ProxySet;

/** Counts messages by sender, receiver and kind. Senders and receivers are given as nodes. */
@Internal
public final class TrafficCounter {
    /** Takes what is not counted. */
    static final TrafficCounter MUTED = new TrafficCounter(null);

    private final @Nullable Parties parties;
    private final PairCounter[] byKind = new PairCounter[Traffic.COUNT];
    private final PairCounter exchanges;
    private final long[] multicasts;
    private final @Nullable SendingRun[] rounds;
    private final @Nullable SendingRun[] updates;
    private boolean any;

    TrafficCounter(@Nullable Parties parties) {
        this.parties = parties;
        int count = parties == null ? 0 : parties.count();
        Arrays.setAll(byKind, kind -> new PairCounter(count));
        exchanges = new PairCounter(count);
        multicasts = new long[count];
        rounds = new SendingRun[count];
        updates = new SendingRun[count];
    }

    public void addQuery(int from, int to) {
        add(Traffic.QUERIES, from, to, 1);
    }

    public void addReply(int from, int to) {
        add(Traffic.REPLIES, from, to, 1);
    }

    public void addForward(int from, int to) {
        add(Traffic.FORWARDS, from, to, 1);
    }

    public void addUpdate(int from, int to, long bytes) {
        add(Traffic.UPDATES, from, to, 1);
        add(Traffic.UPDATE_BYTES, from, to, bytes);
    }

    public void addMulticast(int from) {
        if (parties != null) {
            any = true;
            multicasts[parties.of(from)]++;
        }
    }

    /** A query from a proxy to each of {@code asked}, and a reply from each. */
    public void addExchanges(int from, ProxySet asked) {
        if (parties != null) {
            runOf(parties, from, rounds, exchanges).add(from, asked, 0);
        }
    }

    /** An update from a proxy to each of {@code receivers}. */
    public void addUpdates(int from, ProxySet receivers, long bytes) {
        if (parties != null) {
            runOf(parties, from, updates, byKind[Traffic.UPDATES.ordinal()]).add(from, receivers, bytes);
        }
    }

    boolean isEmpty() {
        return !any;
    }

    /** Moves everything to rows of {@link Traffic} by {@link Counts#pair}. */
    void drainTo(Rows pairs) {
        if (!any) {
            return;
        }
        any = false;
        Stream.of(rounds, updates)
                .flatMap(Arrays::stream)
                .filter(Objects::nonNull)
                .forEach(SendingRun::end);
        exchanges.drain((from, to, count) -> {
            pairs.row(Counts.pair(from, to))[Traffic.QUERIES.ordinal()] += count;
            pairs.row(Counts.pair(to, from))[Traffic.REPLIES.ordinal()] += count;
        });
        for (Traffic kind : Traffic.values()) {
            byKind[kind.ordinal()].drain(
                    (from, to, count) -> pairs.row(Counts.pair(from, to))[kind.ordinal()] += count);
        }
        for (int from = 0; from < multicasts.length; from++) {
            if (multicasts[from] != 0) {
                pairs.row(Counts.pair(from, Traffic.WHOLE_GROUP))[Traffic.QUERIES.ordinal()] += multicasts[from];
                multicasts[from] = 0;
            }
        }
    }

    private void add(Traffic kind, int from, int to, long amount) {
        if (parties != null) {
            any = true;
            byKind[kind.ordinal()].add(parties.of(from), parties.of(to), amount);
        }
    }

    private SendingRun runOf(Parties all, int from, @Nullable SendingRun[] runs, PairCounter messages) {
        any = true;
        int party = all.of(from);
        SendingRun run = runs[party];
        if (run == null) {
            run = new SendingRun(all, party, messages, byKind[Traffic.UPDATE_BYTES.ordinal()]);
            runs[party] = run;
        }
        return run;
    }
}
