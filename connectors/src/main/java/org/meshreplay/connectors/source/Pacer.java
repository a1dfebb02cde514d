package org.meshreplay.connectors.source;

import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;

/** One reader's side of the pacing. Its methods may be called from the reader's task and from its fetcher. */
public final class Pacer {
    /** The requests by which one reader may lead. The order stage holds a few such leads on its heap. */
    public static final long MOST_LEAD = 1 << 17;

    /** The requests after which a busy reader tells where it is. Telling costs as much as reading some hundred. */
    @Internal
    public static final long BETWEEN_POSITIONS = MOST_LEAD / 8;

    /** A position of a reader that has nothing to read, and a need of one that is not waiting. */
    public static final long NONE = Long.MAX_VALUE;

    /**
     * From a reader to the enumerator.
     *
     * @param slowest the time of its slowest input that has more to read
     * @param needed it waits until all other readers have reached this time
     * @param latest the furthest that it has read
     */
    record Position(long slowest, long needed, long latest) implements SourceEvent {}

    /** To a waiting reader: all others have reached this time. */
    record Reached(long time) implements SourceEvent {}

    private final SourceReaderContext context;
    private volatile long othersReached;
    private volatile Position position = new Position(0, NONE, 0);
    private @Nullable Position sent;

    public Pacer(SourceReaderContext context) {
        this.context = context;
        othersReached = context.currentParallelism() == 1 ? NONE : 0;
    }

    public long othersReached() {
        return othersReached;
    }

    public void moveTo(long slowest, long needed, long latest) {
        position = new Position(slowest, needed, latest);
    }

    /** Tells the enumerator, if there is news. Only the reader's task may call it. */
    public void report() {
        Position now = position;
        if (context.currentParallelism() > 1 && !now.equals(sent)) {
            sent = now;
            context.sendSourceEventToCoordinator(now);
        }
    }

    public void handle(SourceEvent event) {
        if (event instanceof Reached reached) {
            othersReached = Math.max(othersReached, reached.time);
        }
    }
}
