package org.meshreplay.model.cache;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshreplay.model.Internal;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.fleet.Node;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;
import org.meshreplay.model.policy.Policies;
import org.meshreplay.model.request.Keying;
import org.meshreplay.model.request.Request;

/** The keys of a study's {@code cache} section. */
public final class CacheOptions {
    private enum Stale {
        CHANGED,
        NEVER
    }

    private enum Key {
        URL,
        CONTENT
    }

    private enum Cacheable {
        PLAIN,
        CLASSIC
    }

    public static final Option<Capacity> SIZE =
            new Option<>("size", Capacity.TYPE, "10%", "Bytes per proxy, or a share of the trace's footprint.");
    public static final Option<Map<String, Capacity>> SIZES = new Option<>(
            "sizes", Capacity.TYPE.byName(), null, "The sizes of the proxies that depart from `size`, by name.");
    private static final Option<Capacity> MAX_OBJECT = new Option<>(
            "max-object",
            Capacity.BYTES_OR_SHARE,
            null,
            "Larger objects are never stored. A share is of the cache's size.");
    private static final Option<Long> OVERHEAD = new Option<>(
            "overhead",
            Values.BYTES,
            "0",
            "Bytes that each copy takes beyond its size. By default 700 for nginx, and 400 for Varnish.");
    private static final Option<Long> BLOCK = new Option<>(
            "block", Values.POSITIVE_BYTES, "1", "A copy takes whole blocks of this size. By default 4KiB for nginx.");
    private static final Option<Stale> STALE = new Option<>(
            "stale",
            ValueType.choice(Stale.class),
            "changed",
            "Whether a copy is stale once its object has changed or expired, or never.");
    private static final Option<Long> SIZE_TOLERANCE = new Option<>(
            "size-tolerance",
            ValueType.scalar(
                    "auto, or a size such as 512",
                    text -> text.equals("auto") ? Freshness.BY_FORMAT : Units.bytes(text)),
            "auto",
            "By how much a fresh copy's size may differ. `auto` is 512 where logged sizes include headers, else 0.");
    private static final Option<Long> TTL = new Option<>(
            "ttl",
            ValueType.scalar(
                    "none, or a time such as 1h", text -> text.equals("none") ? Request.ABSENT : Units.micros(text)),
            "none",
            "The lifetime of a copy whose request gives none.");
    private static final Option<Key> KEY = new Option<>(
            "key",
            ValueType.choice(Key.class),
            "url",
            "`content` keys a request by its content digest, if it has one.");
    private static final Option<Cacheable> CACHEABLE = new Option<>(
            "cacheable",
            ValueType.choice(Cacheable.class),
            "plain",
            "`classic` also takes dynamic URLs and client refreshes for uncacheable.");

    private static final Option<Integer> MIN_USES = new Option<>(
            "min-uses", Values.count(1, 1_000_000), "1", "An object is stored from this request for it on.");

    public static final List<Option<?>> ALL = Stream.concat(
                    Stream.<Option<?>>of(
                            SIZE,
                            SIZES,
                            Policies.OPTION,
                            MAX_OBJECT,
                            OVERHEAD,
                            BLOCK,
                            STALE,
                            SIZE_TOLERANCE,
                            TTL,
                            KEY,
                            CACHEABLE,
                            MIN_USES,
                            ServerOptions.LIKE),
                    ServerOptions.ALL.stream())
            .toList();

    /** The type of a scheme's key that overrides the scenario's cache, key by key, for the scheme's own caches. */
    @Internal
    public static final ValueType<Map<String, Object>> OVERRIDES = new ValueType<>(
            ValueType.Shape.MAP,
            "a map of the keys of `cache`",
            List.of(),
            new ValueType<Object>(ValueType.Shape.SCALAR, "", List.of(), written -> written)
                    .byName()
                    .parser());

    private CacheOptions() {}

    public static CacheSettings settings(Options options) {
        ServerRules server = ServerOptions.read(options);
        Freshness freshness = options.get(STALE) == Stale.NEVER
                ? new Freshness(true, 0, Request.ABSENT)
                : new Freshness(false, options.get(SIZE_TOLERANCE), options.get(TTL));
        return new CacheSettings(
                options.get(Policies.OPTION),
                options.find(MAX_OBJECT).orElse(null),
                ServerOptions.space(options, OVERHEAD, BLOCK),
                freshness,
                new Keying(
                        options.get(KEY) == Key.CONTENT, options.get(CACHEABLE) == Cacheable.CLASSIC, server != null),
                options.get(MIN_USES),
                server);
    }

    /** Whether the options name a server. They do not count as read. */
    @Internal
    public static boolean areTimed(Options options) {
        return options.peek(ServerOptions.LIKE).orElse(ServerRules.Like.PLAIN) != ServerRules.Like.PLAIN;
    }

    /** The bytes of each of a scheme's own caches, whose options override the proxies'. */
    @Internal
    public static List<Long> parentSizes(Options options, List<Node> parents, Footprint footprint) {
        Map<String, Capacity> byName = options.hasOwn(SIZES) ? options.get(SIZES) : Map.of();
        List<String> names = parents.stream().map(Node::name).toList();
        if (!names.containsAll(byName.keySet())) {
            throw options.error(SIZES, "a name is not a parent's", "The parents are " + String.join(", ", names) + ".");
        }
        List<Capacity> sizes = names.stream()
                .map(name -> byName.getOrDefault(name, options.get(SIZE)))
                .toList();
        if (sizes.stream().anyMatch(Capacity::own)) {
            throw options.error(
                    SIZE,
                    "a parent has no footprint of its own",
                    "Give the parents a size, as in parent: {size: 100GiB}.");
        }
        return sizes.stream()
                .map(size -> footprint.bytes(size, 0, names.size()))
                .toList();
    }

    /** Each proxy's bytes. */
    public static List<Long> sizes(Options options, Fleet fleet, Footprint footprint) {
        Capacity[] given = new Capacity[fleet.size()];
        Arrays.fill(given, options.get(SIZE));
        options.find(SIZES)
                .orElse(Map.of())
                .forEach((name, size) -> given[fleet.numberOf(name, options, SIZES)] = size);
        return IntStream.range(0, fleet.size())
                .mapToObj(proxy -> footprint.bytes(given[proxy], proxy, fleet.size()))
                .toList();
    }
}
