package org.meshreplay.model.cache;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Deadlines;
import org.meshreplay.model.Internal;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.Preloads;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Traits;

/** The copies of a cache like nginx or Varnish. A request here asks for one whole object, or for one slice. */
@Internal
public final class TimedCache implements Persistent {
    /** Purges drop 2,000 copies a second at most. A server that stores more would fill its disk, and then evict. */
    private static final int MOST_COPIES_WHEN_OVERFULL = 1_000_000;

    private static final int MOST_GUESSES = 1 << 16;

    private final Cache cache;
    private final Copies copies;
    private final ServerRules rules;
    private final Freshness freshness;
    private final long capacity;
    private final Purger purger;

    /** For objects whose length was guessed: how many bodies the origin sent, and the bytes that were counted. */
    private final ObjectNotes guesses = new ObjectNotes(MOST_GUESSES);

    /** What wrong guesses have left the origin's bytes short of. It may be negative. */
    private long uncounted;

    public TimedCache(CacheSettings settings, long capacity) {
        this.capacity = capacity;
        cache = new Cache(settings, capacity);
        copies = cache.copies();
        rules = requireNonNull(settings.server());
        freshness = settings.freshness();
        purger = new Purger(cache, rules);
    }

    public Cache cache() {
        return cache;
    }

    public ServerRules rules() {
        return rules;
    }

    /** The slot of the object's copy, or {@link Copies#NONE}. It changes nothing. */
    public int find(Request request) {
        return copies.find(request.high(), request.low());
    }

    public boolean isFresh(int slot, Request request) {
        return slot != Copies.NONE
                && freshness.isFresh(copies.size(slot), copies.version(slot), copies.lastFreshTime(slot), request);
    }

    /** Whether a copy that is not fresh has a lifetime and is within its grace. */
    public boolean isInGrace(int slot, long now) {
        return slot != Copies.NONE
                && copies.lastFreshTime(slot) != Freshness.FOREVER
                && now - copies.lastFreshTime(slot) <= rules.grace();
    }

    /** Whether a conditional fetch would find that the copy has not changed. */
    public boolean revalidates(int slot, Request request) {
        return slot != Copies.NONE
                && rules.revalidate()
                && freshness.isCurrent(copies.size(slot), copies.version(slot), request);
    }

    public void hit(int slot, long now) {
        if (now - copies.lastUse(slot) >= rules.touchEvery()) {
            touch(slot, now);
        }
    }

    /**
     * A request has found no fresh copy. An expired one stays and is touched, and one that has no lifetime and has
     * changed is removed. Returns the slot of the copy that stays, or {@link Copies#NONE}.
     */
    public int miss(int slot, Request request) {
        if (slot != Copies.NONE && copies.lastFreshTime(slot) != Freshness.FOREVER) {
            touch(slot, request.time());
            return slot;
        }
        if (slot != Copies.NONE) {
            cache.remove(slot);
        }
        if (cache.uses != null) {
            cache.uses.forgetBefore(request.time() - rules.inactive() + 1);
            cache.uses.count(request, slot != Copies.NONE, request.time());
        }
        return Copies.NONE;
    }

    /** Whether the fetch after a {@link #miss} that returned {@code slot} would be stored. */
    public boolean wouldStore(int slot, Request request) {
        return cache.hasRoomEverFor(request.length())
                && (slot != Copies.NONE || cache.uses == null || cache.uses.areEnough(request));
    }

    /** The copy as this cache would send it. */
    public Response response(int slot, Request request) {
        long lifetime = freshness.lifetime(request);
        boolean aged = lifetime != Request.ABSENT && copies.lastFreshTime(slot) != Freshness.FOREVER;
        long born = aged ? Math.min(request.time(), rules.born(copies.lastFreshTime(slot), lifetime)) : request.time();
        return new Response(copies.version(slot), copies.size(slot), born);
    }

    /** Stores what a fetch has brought, in place of any copy, and says whether it did. */
    public boolean store(Request request, Response response) {
        long lifetime = freshness.lifetime(request);
        long lastFresh = lifetime == Request.ABSENT
                ? Freshness.FOREVER
                : rules.lastFreshTime(request.time(), response.born(), lifetime);
        if (request.has(Traits.LENGTH_GUESSED)) {
            noteGuess(request, 0);
        }
        return put(request, response.version(), response.size(), lastFresh);
    }

    /** The bytes to count for a body from the origin. They make up for wrong guesses, so that no count ever falls. */
    public long bytesOfBody(Request request) {
        if (request.has(Traits.LENGTH_GUESSED) && !request.has(Traits.WARM_UP)) {
            noteGuess(request, 1);
        }
        long bytes = Math.max(0, request.length() + uncounted);
        uncounted += request.length() - bytes;
        return bytes;
    }

    /** Puts a guessed length right once a request knows the real one, and says whether the copy was replaced. */
    public boolean correctGuess(Request request) {
        int note = guesses.find(request.high(), request.low());
        if (note == Copies.NONE || request.has(Traits.LENGTH_GUESSED)) {
            return false;
        }
        uncounted += guesses.count(note) * request.length() - guesses.value(note);
        guesses.remove(note);
        int slot = find(request);
        boolean same = slot != Copies.NONE && (copies.version(slot) == 0 || copies.version(slot) == request.version());
        if (same) {
            put(request, request.version(), request.length(), copies.lastFreshTime(slot));
        }
        return same;
    }

    /** The first purge is at the trace's start. */
    public void start(long traceStart) {
        purger.start(traceStart);
    }

    /** When {@link #purge} next has anything to do, or {@link Deadlines#NEVER}. */
    public long nextPurge() {
        return purger.nextDue();
    }

    /** Drops what is due now. The caller promises to leave the cache alone until {@code quietUntil}. */
    public void purge(long now, long quietUntil) {
        purger.run(now, quietUntil);
    }

    /** Loads the memory that the next few requests will need; see {@link Preloads}. */
    public void preload(long[] highs, int from, int to) {
        if (copies.count() > 0) {
            Preloads.keep(copies.preloadTimes(highs, from, to));
        }
    }

    public long heapBytes() {
        return cache.heapBytes() + purger.heapBytes() + guesses.heapBytes();
    }

    @Override
    public void save(LongConsumer out) {
        List.of(cache, purger, guesses).forEach(part -> part.save(out));
        out.accept(uncounted);
    }

    @Override
    public void load(LongSupplier in) {
        List.of(cache, purger, guesses).forEach(part -> part.load(in));
        uncounted = in.getAsLong();
    }

    private void touch(int slot, long now) {
        cache.policy.onHit(slot);
        purger.used(slot, now);
    }

    private void noteGuess(Request request, int bodies) {
        int note = guesses.find(request.high(), request.low());
        guesses.put(
                request.high(),
                request.low(),
                guesses.count(note) + bodies,
                guesses.value(note) + bodies * request.length());
    }

    private boolean put(Request request, long version, long bytes, long lastFresh) {
        // Some policies divide by the size.
        long size = Math.max(1, bytes);
        int slot = find(request);
        if (slot != Copies.NONE && copies.size(slot) == size) {
            cache.renew(slot, version, lastFresh);
        } else {
            if (slot != Copies.NONE) {
                cache.remove(slot);
            }
            cache.policy.onMiss(request.high(), request.low());
            boolean evicts = rules.purgeEvery() == ServerRules.NO_LIMIT;
            while (!evicts && cache.excess() > capacity && copies.count() >= MOST_COPIES_WHEN_OVERFULL) {
                cache.evict();
            }
            slot = cache.add(request, size, version, lastFresh, evicts);
            if (slot == Copies.NONE) {
                return false;
            }
            purger.used(slot, request.time());
        }
        purger.stored(slot);
        return true;
    }
}
