package org.meshreplay.model.lookup;

import org.jspecify.annotations.Nullable;
import org.meshreplay.model.count.Counter;
import org.meshreplay.model.count.Load;
import org.meshreplay.model.count.Tally;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.network.Distances;
import org.meshreplay.model.network.Queues;

/** Carries one scenario's messages: counts them, logs them, and says how long they take, in microseconds. */
public final class Post {
    public static final int QUERY_BYTES = 70;

    private final Tally tally;
    private final Distances distances;
    private final Queues queues;
    private final ProxySet down;
    private final ProxySet dead;
    private final int proxies;
    private final long timeout;
    private final @Nullable MessageLog log;
    private long now;

    Post(
            Tally tally,
            Distances distances,
            Queues queues,
            ProxySet down,
            ProxySet dead,
            int proxies,
            long timeout,
            @Nullable MessageLog log) {
        this.tally = tally;
        this.distances = distances;
        this.queues = queues;
        this.down = down;
        this.dead = dead;
        this.proxies = proxies;
        this.timeout = timeout;
        this.log = log;
    }

    void begin(long time) {
        now = time;
        queues.begin(time);
    }

    public boolean isUp(int node) {
        return node >= proxies || !down.contains(node);
    }

    /** Whether the node has been down for so long that nobody asks it. */
    boolean isDead(int node) {
        return node < proxies && dead.contains(node);
    }

    /** A query that nobody waits for. */
    public void query(int from, int to) {
        if (!isDead(to)) {
            sendUnawaited(MessageLog.Kind.QUERY, from, to, QUERY_BYTES);
        }
    }

    /** A reply that nobody waits for. */
    public void reply(int from, int to) {
        sendUnawaited(MessageLog.Kind.REPLY, from, to, QUERY_BYTES);
    }

    public void update(int from, int to, long bytes) {
        sendUnawaited(MessageLog.Kind.UPDATE, from, to, bytes);
    }

    void updates(int from, ProxySet receivers, long bytes) {
        if (followsEachMessage()) {
            for (int to : receivers.toArray()) {
                update(from, to, bytes);
            }
        } else {
            count(MessageLog.Kind.UPDATE, receivers.size(), distances.outsideGroup(from, receivers), bytes);
            tally.addMessages(receivers);
            tally.traffic().addUpdates(from, receivers, bytes);
        }
    }

    /** One query and its reply. A node that is down sends none, and is waited for until the timeout. */
    long exchange(int from, int to) {
        if (isDead(to)) {
            return 0;
        }
        send(MessageLog.Kind.QUERY, from, to, QUERY_BYTES);
        long there = queues.waitForLink(from, to, QUERY_BYTES);
        if (!isUp(to)) {
            return timeout;
        }
        return there + replyFrom(to, from);
    }

    /** Exchanges with all of {@code asked} at once. The wait ends with the reply of {@code chosen}, or else the last. */
    long round(int from, ProxySet asked, int chosen) {
        if (followsEachMessage()) {
            return round(from, asked.toArray(), chosen);
        }
        int count = asked.size();
        int betweenGroups = distances.outsideGroup(from, asked);
        count(MessageLog.Kind.QUERY, count, betweenGroups, QUERY_BYTES);
        count(MessageLog.Kind.REPLY, count, betweenGroups, QUERY_BYTES);
        tally.addMessages(asked);
        tally.traffic().addExchanges(from, asked);
        tally.add(Load.MESSAGES, from, count);
        return Math.min(
                timeout, chosen == ProxySet.NONE ? distances.longest(from, asked) : distances.roundTrip(from, chosen));
    }

    long round(int from, int[] asked, int chosen) {
        long fork = queues.queued();
        long wait = chosen == ProxySet.NONE ? 0 : exchange(from, chosen);
        long queued = queues.queued();
        for (int to : asked) {
            if (to != chosen) {
                queues.resume(fork);
                long took = exchange(from, to);
                if (chosen == ProxySet.NONE && took > wait) {
                    wait = took;
                    queued = queues.queued();
                }
            }
        }
        queues.resume(queued);
        return Math.min(timeout, wait);
    }

    /**
     * One query to all of {@code group}, which only {@code repliers} answer. Without a reply, the sender waits as long
     * as the farthest member's would have taken.
     */
    long multicast(int from, ProxySet group, ProxySet repliers, int chosen) {
        count(MessageLog.Kind.QUERY, 1, 0, QUERY_BYTES);
        tally.traffic().addMulticast(from);
        log(MessageLog.Kind.QUERY, from, MessageLog.GROUP, QUERY_BYTES);
        long there = queues.waitForLink(from, from, QUERY_BYTES);
        long wait = distances.longest(from, group);
        if (chosen != ProxySet.NONE) {
            wait = replyFrom(chosen, from);
        }
        for (int member = group.first(); member != ProxySet.NONE; member = group.after(member)) {
            tally.add(Load.MESSAGES, member, isUp(member) ? 1 : 0);
            if (member != chosen && isUp(member)) {
                queues.occupy(member);
                if (repliers.contains(member)) {
                    reply(member, from);
                }
            }
        }
        return Math.min(timeout, there + wait);
    }

    /** The reply to a query that has arrived. Returns the round trip, and the waits from here on. */
    private long replyFrom(int asked, int asker) {
        send(MessageLog.Kind.REPLY, asked, asker, QUERY_BYTES);
        return distances.roundTrip(asker, asked)
                + queues.waitFor(asked)
                + queues.waitForLink(asked, asker, QUERY_BYTES)
                + queues.waitFor(asker);
    }

    /** Otherwise a whole set of receivers is counted at once. */
    private boolean followsEachMessage() {
        return log != null || queues.exist() || !down.isEmpty();
    }

    private void sendUnawaited(MessageLog.Kind kind, int from, int to, long bytes) {
        send(kind, from, to, bytes);
        queues.occupyLink(from, to, bytes);
        if (isUp(to)) {
            queues.occupy(to);
        }
    }

    private void send(MessageLog.Kind kind, int from, int to, long bytes) {
        count(kind, 1, distances.inOneGroup(from, to) ? 0 : 1, bytes);
        tally.add(Load.MESSAGES, to, isUp(to) ? 1 : 0);
        switch (kind) {
            case QUERY -> tally.traffic().addQuery(from, to);
            case REPLY -> tally.traffic().addReply(from, to);
            case UPDATE -> tally.traffic().addUpdate(from, to, bytes);
        }
        log(kind, from, to, bytes);
    }

    private void count(MessageLog.Kind kind, int messages, int betweenGroups, long bytes) {
        boolean update = kind == MessageLog.Kind.UPDATE;
        tally.add(
                update ? Counter.UPDATES : kind == MessageLog.Kind.QUERY ? Counter.QUERIES : Counter.REPLIES, messages);
        tally.add(update ? Counter.UPDATE_BYTES : Counter.QUERY_BYTES, messages * bytes);
        tally.add(Counter.INTER_GROUP_BYTES, betweenGroups * bytes);
    }

    private void log(MessageLog.Kind kind, int from, int to, long bytes) {
        if (log != null && tally.isCounting()) {
            log.add(now, kind, from, to, bytes);
        }
    }
}
