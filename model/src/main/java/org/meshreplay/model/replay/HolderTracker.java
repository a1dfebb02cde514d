package org.meshreplay.model.replay;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.stream.IntStream;
import org.meshreplay.model.cache.Freshness;
import org.meshreplay.model.index.HolderIndex;
import org.meshreplay.model.index.Holders;
import org.meshreplay.model.plan.Lane;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Grouping;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.request.Traits;

/** Follows a lane's events through its holder index, and keeps for each miss who held the object at that moment. */
final class HolderTracker {
    private static final int PRELOADED = 256;

    private final HolderPieces pieces;
    private final Holders holders;
    private final LongArrayList stash = new LongArrayList();
    private final Request request = new Request();
    private final long[] nextHighs = new long[PRELOADED];
    private int[] stashedAt = {};

    HolderTracker(HolderPieces pieces, int proxies) {
        this.pieces = pieces;
        holders = new Holders(proxies);
    }

    /** Notes copies that were stored before the lane's first event. */
    void addHoldings(Requests copies) {
        byPiece(copies, (index, rows, from, to) -> {
            for (int i = from; i < to; i++) {
                request.at(rows[i]);
                index.add(
                        request.proxy(),
                        request.high(),
                        request.low(),
                        request.size(),
                        request.version(),
                        Freshness.FOREVER - copies.get(Column.TTL, rows[i]));
            }
        });
    }

    /** Takes a slice's events in replay order. Objects do not affect each other here, so it goes piece by piece. */
    void follow(Requests events) {
        stash.clear();
        if (stashedAt.length < events.count()) {
            stashedAt = new int[2 * events.count()];
        }
        byPiece(events, this::follow);
    }

    /** Fills {@code into} for the miss in this row of the last events. */
    void recall(int row, Holders into) {
        long[] words = stash.elements();
        into.stale().unstash(words, into.fresh().unstash(words, stashedAt[row]));
    }

    private void follow(HolderIndex index, int[] rows, int from, int to) {
        for (int i = from; i < to; i++) {
            request.at(rows[i]);
            if (request.has(Traits.LOST)) {
                index.remove(request.proxy(), request.high(), request.low());
                continue;
            }
            if (request.has(Traits.STORED)) {
                index.findAndAdd(request, holders);
            } else {
                index.find(request, holders);
            }
            stashedAt[rows[i]] = stash.size();
            holders.fresh().stash(stash);
            holders.stale().stash(stash);
        }
    }

    private interface Run {
        void over(HolderIndex index, int[] rows, int from, int to);
    }

    private void byPiece(Requests batch, Run run) {
        request.on(batch);
        long[] highs = batch.writable(Column.HIGH);
        long[] lows = batch.writable(Column.LOW);
        int count = pieces.count();
        Grouping grouping = count == 1
                ? Grouping.ofAll(batch.count())
                : Grouping.by(
                        IntStream.range(0, batch.count())
                                .mapToLong(row -> Lane.pieceOf(lows[row], count))
                                .toArray(),
                        batch.count(),
                        count);
        for (int piece = 0; piece < count; piece++) {
            int start = grouping.starts()[piece];
            int end = grouping.starts()[piece + 1];
            if (start < end) {
                pieces.use(piece, index -> preloading(index, highs, grouping.rows(), start, end, run));
            }
        }
    }

    private void preloading(HolderIndex index, long[] highs, int[] rows, int start, int end, Run run) {
        for (int from = start; from < end; from += PRELOADED) {
            int to = Math.min(end, from + PRELOADED);
            Requests.gather(highs, rows, from, to, nextHighs, 0);
            index.preload(nextHighs, 0, to - from);
            run.over(index, rows, from, to);
        }
    }
}
