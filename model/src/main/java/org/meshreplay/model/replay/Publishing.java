package org.meshreplay.model.replay;

import org.meshreplay.model.cache.Changes;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Traits;
import org.meshreplay.model.summary.Publisher;
import org.meshreplay.model.summary.SummarySettings;
import org.meshreplay.model.summary.Updates;

/** Publishes one proxy's summary whenever that is due. Both plans publish through it. */
final class Publishing {
    /** Takes the updates to their receivers. */
    interface Outbox {
        Updates updates();

        /** The newest of the {@link #updates}, unless it was lost, has taken {@code bytes} for each receiver. */
        void sent(int proxy, long bytes, long time, boolean warmUp);

        /** The receivers could not read what was just sent, and each has asked for a whole update. */
        void repaired(int proxy, long bytes);
    }

    final Publisher publisher;

    private final int proxy;
    private final long interval;
    private boolean changed;

    Publishing(SummarySettings settings, int proxy, long cacheBytes) {
        this.proxy = proxy;
        publisher = new Publisher(settings, proxy, cacheBytes);
        interval = settings.intervalMicros();
    }

    /** Takes in some of the step's changes, and says whether they are its first. */
    boolean follow(Changes changes, int from, int to) {
        boolean first = !changed;
        publisher.follow(changes, from, to);
        changed |= to > from;
        return first;
    }

    /** The proxy has lost its cache, and tells nobody. */
    void restart() {
        publisher.restart();
        changed = false;
    }

    /**
     * Ends a step, after which the cache holds {@code copies}.
     *
     * @param ownRequest whether the step was a request of this proxy's own clients
     */
    void endStep(Request step, boolean ownRequest, int copies, Outbox outbox) {
        boolean due = (ownRequest && publisher.isDueAfterRequest()) || (changed && publisher.isDueAfterChange(copies));
        changed = false;
        if (due) {
            publish(Updates.after(step.get(Column.RANK)), step.time(), step.has(Traits.WARM_UP), outbox);
        }
    }

    void tick(Ticks ticks, int tick, Outbox outbox) {
        if (ticks.intervalMicros(tick) == interval && publisher.isDueAtTick(ticks.time(tick))) {
            publish(Updates.before(ticks.rank(tick)), ticks.time(tick), ticks.isWarmUp(tick), outbox);
        }
    }

    private void publish(int moment, long time, boolean warmUp, Outbox outbox) {
        publisher.omitExpired(time);
        long bytes = publisher.publish(moment, outbox.updates());
        if (bytes > 0) {
            outbox.sent(proxy, bytes, time, warmUp);
        }
        if (publisher.repairBytes() > 0) {
            outbox.repaired(proxy, publisher.repairBytes());
        }
    }
}
