package org.meshreplay.model.scheme;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.cache.CacheSettings;
import org.meshreplay.model.cache.ServerRules;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.lookup.Placement;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.request.Request;

/**
 * A consistent-hash ring. What it gives the source as a request's owner is a point, so that the request can go on round
 * the ring while the point's member is down.
 *
 * @param points rising; each has its place on the ring above its member's number
 */
record Ring(RingHash hash, long[] points) implements Placement.ByUrl {
    private static final int MEMBER_BITS = 24;

    /** 20,000 proxies have 3.2 million. */
    private static final long MOST_POINTS = 4_000_000;

    static final Option<RingHash> OPTION = new Option<>(
            "ring",
            ValueType.choice(RingHash.class),
            "nginx",
            "Whose consistent hash is used; by default `varnish` for caches like Varnish. That is its shard director with by=URL, and `varnish-hash` is with by=HASH.");

    static RingHash hashFor(Options options, CacheSettings cache) {
        ServerRules server = cache.server();
        return options.get(
                server != null && server.like() == ServerRules.Like.VARNISH ? OPTION.withFallback("varnish") : OPTION);
    }

    /** {@code naming} is the key that gives the names, for messages. */
    static Ring of(RingHash hash, List<String> names, double[] weights, Options options, Option<?> naming) {
        if (Set.copyOf(names).size() < names.size()) {
            throw options.error(naming, "two members of the ring have one name", "Give each its own.");
        }
        if (hash == RingHash.NGINX && Arrays.stream(weights).anyMatch(weight -> weight != Math.rint(weight))) {
            throw options.error(Weights.OPTION, "nginx takes only whole weights", "Scale them to whole numbers.");
        }
        if (Arrays.stream(weights).mapToLong(hash::pointsFor).sum() > MOST_POINTS) {
            throw options.error(
                    Weights.OPTION, "the ring would have more than " + MOST_POINTS + " points", "Use smaller weights.");
        }
        return new Ring(
                hash,
                IntStream.range(0, names.size())
                        .boxed()
                        .flatMapToLong(member -> Arrays.stream(
                                        hash.points(names.get(member), (int) hash.pointsFor(weights[member])))
                                .map(place -> place << MEMBER_BITS | member))
                        .sorted()
                        .toArray());
    }

    @Override
    public int ownerOf(byte[] url, int from, int to) {
        int hostStart = from;
        int pathStart = slashFrom(url, from, to);
        if (pathStart > from && pathStart + 1 < to && url[pathStart - 1] == ':' && url[pathStart + 1] == '/') {
            hostStart = pathStart + 2;
            pathStart = slashFrom(url, hostStart, to);
        } else if (pathStart == to) {
            // A key that is no URL is hashed whole.
            pathStart = from;
        }
        int found = Arrays.binarySearch(points, hash.key(url, hostStart, pathStart, to) << MEMBER_BITS);
        int point = found < 0 ? -found - 1 : found;
        return point < points.length ? point : hash.wraps() ? 0 : point - 1;
    }

    @Override
    public int cacheOf(Request request) {
        return memberAt(request.owner());
    }

    @Override
    public int cacheOf(Request request, ProxySet down) {
        for (int step = 0; step < points.length; step++) {
            int member = memberAt((request.owner() + step) % points.length);
            if (!down.contains(member)) {
                return member;
            }
        }
        return cacheOf(request);
    }

    int memberAt(int point) {
        return (int) (points[point] & ((1 << MEMBER_BITS) - 1));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Ring ring && hash == ring.hash && Arrays.equals(points, ring.points);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(points);
    }

    private static int slashFrom(byte[] url, int from, int to) {
        int at = from;
        while (at < to && url[at] != '/') {
            at++;
        }
        return at;
    }
}
