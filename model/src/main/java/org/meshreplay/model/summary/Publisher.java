package org.meshreplay.model.summary;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.Mix;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.Preloads;
import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.cache.Changes;
import org.meshreplay.model.cache.Copies;
import org.meshreplay.model.cache.ExpiringCopies;

/** Keeps one proxy's summary in step with its cache, and publishes it when that is due. */
public final class Publisher implements Persistent {
    private final SummarySettings settings;
    private final int proxy;
    private final @Nullable BloomShape shape;
    private final Summary summary;

    /** Slots whose latest update was lost. Receivers have them wrong until they change again or a whole summary comes. */
    private final SlotValues undelivered = new SlotValues();

    private final @Nullable ExpiringCopies expiring;
    private final @Nullable Turn turn;
    private int newCopies;
    private long requests;
    private long publications;
    private long repairBytes;

    public Publisher(SummarySettings settings, int proxy, long cacheBytes) {
        this.settings = settings;
        this.proxy = proxy;
        expiring = settings.omitsExpired() ? new ExpiringCopies() : null;
        turn = settings.update() instanceof UpdateRule.InTurn rule ? new Turn(rule, proxy) : null;
        SummarySettings.Filter filter = settings.filter();
        shape = filter == null ? null : filter.shapeFor(cacheBytes);
        SummarySettings.Fingerprints fingerprints = settings.fingerprints();
        summary = fingerprints != null
                ? new GolombSummary(fingerprints.slotsFor(cacheBytes))
                : shape == null
                        ? new ListedSummary(settings.kind() == SummarySettings.Kind.SERVER_NAME)
                        : new CountingBloomFilter(shape);
    }

    /** Takes in the changes numbered from {@code from} up to {@code to}. */
    public void follow(Changes changes, int from, int to) {
        for (int change = from; change < to; change++) {
            if (changes.isGain(change)) {
                gain(changes.high(change), changes.low(change), changes.host(change), changes.lastFreshTime(change));
            } else if (expiring == null || !expiring.lose(changes.high(change), changes.low(change))) {
                summary.remove(changes.high(change), changes.low(change), changes.host(change));
            }
        }
    }

    /** Prepares to follow all of {@code changes}, and says whether each run of them should be preloaded too. */
    public boolean needsPreloading(Changes changes) {
        return !summary.preloadAll(changes.count());
    }

    /** Loads the memory that a run of changes will need; see {@link Preloads}. */
    public void preload(Changes changes, int from, int to) {
        long sum = 0;
        for (int change = from; change < to; change++) {
            sum += summary.preload(changes.high(change), changes.low(change));
        }
        Preloads.keep(sum);
    }

    /** Takes in a cache that was filled before this summary existed. */
    public void catchUp(Cache cache) {
        Copies copies = cache.copies();
        for (int slot : cache.slots()) {
            gain(copies.high(slot), copies.low(slot), copies.host(slot), copies.lastFreshTime(slot));
        }
    }

    /** The proxy has lost its whole cache, and this has followed the losses. */
    public void restart() {
        summary.restart();
        newCopies = 0;
    }

    /** Whether to publish now that the cache has gained or lost a copy and holds {@code copies}. */
    public boolean isDueAfterChange(int copies) {
        if (settings.update() instanceof UpdateRule.Threshold threshold) {
            return threshold.share().compare(newCopies, copies) >= 0;
        }
        return settings.update() instanceof UpdateRule.Packet && summary.fillsPacket();
    }

    /** Counts a request at the proxy, and says whether to publish for that reason. */
    public boolean isDueAfterRequest() {
        return settings.update() instanceof UpdateRule.EveryRequests every && ++requests % every.requests() == 0;
    }

    /** The trace's time has entered a new interval. Says whether to publish for that reason. */
    @Internal
    public boolean isDueAtTick(long time) {
        return turn == null || turn.hasCome(time);
    }

    /** Takes out the copies that have expired by {@code time}, if the summary omits those. */
    @Internal
    public void omitExpired(long time) {
        if (expiring != null) {
            expiring.expire(time, summary::remove);
        }
    }

    /** Adds an update to {@code out} that is never lost, and leaves the receivers with the summary as it is now. */
    @Internal
    public void deliverWhole(Updates out) {
        if (summary instanceof Summary.BySlot bySlot) {
            deliver(bySlot, 0, true, out);
        } else if (summary instanceof GolombSummary golomb) {
            golomb.publish(false);
            deliver(golomb.whole(), 0, out);
        }
    }

    /** Adds what reaches the receivers to {@code out}, and returns the bytes sent to each; 0 if nothing has changed. */
    public long publish(int moment, Updates out) {
        newCopies = 0;
        repairBytes = 0;
        if (!(summary instanceof Summary.BySlot bySlot)) {
            return publishCoded((GolombSummary) summary, moment, out);
        }
        if (summary.changed() == 0) {
            return 0;
        }
        boolean whole = settings.sendWhole() || bySlot.wholeBytes() < bySlot.deltaBytes();
        long bytes = whole ? bySlot.wholeBytes() : bySlot.deltaBytes();
        publications++;
        if (isLost()) {
            bySlot.publish(undelivered::put);
        } else {
            deliver(bySlot, moment, whole, out);
        }
        return bytes;
    }

    /** The bytes of the whole update that each receiver had to ask for after the last publication, or 0. */
    @Internal
    public long repairBytes() {
        return repairBytes;
    }

    /** The memory that this summary takes across the fleet, if {@code receivers} hold it. */
    public long memoryBytes(int receivers) {
        return summary.ownBytes() + receivers * summary.heldBytes();
    }

    public long heapBytes() {
        return summary.heapBytes() + undelivered.heapBytes() + (expiring == null ? 0 : expiring.heapBytes());
    }

    @Override
    public void save(LongConsumer out) {
        out.accept(newCopies);
        out.accept(requests);
        out.accept(publications);
        parts().forEach(part -> part.save(out));
    }

    @Override
    public void load(LongSupplier in) {
        newCopies = Persistent.readInt(in);
        requests = in.getAsLong();
        publications = in.getAsLong();
        parts().forEach(part -> part.load(in));
    }

    private Stream<Persistent> parts() {
        return Stream.of(summary, undelivered, expiring, turn).filter(Objects::nonNull);
    }

    private void gain(long high, long low, long host, long lastFreshTime) {
        summary.add(high, low, host);
        if (expiring != null) {
            expiring.gain(high, low, host, lastFreshTime);
        }
        newCopies += newCopies < Integer.MAX_VALUE ? 1 : 0;
    }

    /** A delta that follows a lost update cannot be read, so the receivers ask for the whole, and that is what they get. */
    private long publishCoded(GolombSummary golomb, int moment, Updates out) {
        GolombUpdate sent = golomb.publish(settings.sendWhole());
        if (sent == null) {
            return 0;
        }
        boolean gap = publications > 0 && isLost();
        publications++;
        if (isLost()) {
            return sent.bytes();
        }
        boolean repaired = gap && !sent.whole();
        int written = deliver(repaired ? golomb.whole() : sent, moment, out);
        repairBytes = repaired ? written : 0;
        return repaired ? sent.bytes() : written;
    }

    /** Returns the bytes that the encoder wrote. */
    private int deliver(GolombUpdate coded, int moment, Updates out) {
        int update = out.begin(moment, proxy, coded.bytes());
        coded.write(proxy, publications, out.buffer());
        out.finish(update);
        return out.end() - out.messageStart(update);
    }

    private boolean isLost() {
        return Mix.toUnit(Mix.mix(Mix.mix(Mix.mix(settings.seed()) + proxy) + publications))
                < settings.lost().fraction();
    }

    /** A whole summary travels as its changes too, since they leave the receivers with the same content. */
    private void deliver(Summary.BySlot bySlot, int moment, boolean whole, Updates out) {
        long entries = (long) summary.changed() + undelivered.count();
        int update = out.begin(
                moment,
                proxy,
                DirUpdate.HEADER_BYTES
                        + entries * (shape == null ? Updates.LISTED_ENTRY_BYTES : DirUpdate.ENTRY_BYTES));
        ByteBuffer message = out.buffer();
        if (shape == null) {
            writeEntries(
                    bySlot,
                    whole,
                    (high, low, present) -> message.putLong(high).putLong(low).put((byte) (present ? 1 : 0)));
        } else {
            DirUpdate.putHeader(message, proxy, publications, shape);
            writeEntries(
                    bySlot, whole, (position, unused, present) -> DirUpdate.putEntry(message, (int) position, present));
            DirUpdate.finish(message, out.messageStart(update));
        }
        out.finish(update);
    }

    private void writeEntries(Summary.BySlot bySlot, boolean whole, SlotSink message) {
        if (undelivered.count() == 0) {
            bySlot.publish(message);
        } else if (whole) {
            bySlot.publish(undelivered::put);
            undelivered.drainTo(message);
        } else {
            bySlot.publish((high, low, present) -> {
                undelivered.remove(high, low);
                message.accept(high, low, present);
            });
        }
    }
}
