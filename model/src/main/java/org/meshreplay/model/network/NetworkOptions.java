package org.meshreplay.model.network;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;

/** The keys of a study's {@code network} section. */
public final class NetworkOptions {
    private enum Model {
        GROUPS,
        GAUSSIAN,
        CAMPUS
    }

    private enum Origins {
        OUTSIDE,
        IN_GROUPS
    }

    private static final long FROM_TRACE = -1;
    private static final List<String> LINKS = List.of("near", "far", "origin");

    private static final Option<Model> MODEL = new Option<>(
            "model",
            ValueType.choice(Model.class),
            "groups",
            "Where round trips between proxies come from, unless `rtt-ms` lists them.");
    private static final Option<Long> NEAR =
            new Option<>("near", Values.TIME, "10ms", "The round trip inside a group.");
    private static final Option<Long> FAR = new Option<>("far", Values.TIME, "70ms", "The round trip between groups.");
    private static final Option<Long> ORIGIN = new Option<>(
            "origin",
            ValueType.scalar(
                    "a time such as 1s, or trace", text -> text.equals("trace") ? FROM_TRACE : Units.micros(text)),
            "1s",
            "The round trip to the origin; `trace` takes fetch times from the log.");
    private static final Option<Origins> ORIGINS = new Option<>(
            "origins",
            ValueType.choice(Origins.class),
            "outside",
            "`in-groups` puts each object's origin into one group, so that the others reach it over their `far` link.");
    private static final Option<Long> CLIENT =
            new Option<>("client", Values.TIME, "10ms", "The round trip from a client to its proxy.");
    private static final Option<Map<String, Long>> PER_KIB = new Option<>(
            "per-kib",
            byLink(Values.TIME, "a time such as 0.1ms, or a map of such times for near, far and origin"),
            "0ms",
            "What each KiB adds to a fetch.");
    private static final Option<Map<String, Long>> CAPACITY = new Option<>(
            "capacity",
            byLink(
                    ValueType.scalar("a rate", Units::bitsPerSecond),
                    "a rate such as 100Mbit/s, or a map of such rates for near, far and origin"),
            null,
            "What a link carries each way. Objects and messages then queue for it.");
    private static final Option<Long> DEAD_AFTER = new Option<>(
            "dead-after",
            ValueType.scalar(
                    "never, or a time such as 10s", text -> text.equals("never") ? Network.NEVER : Units.micros(text)),
            "never",
            "How long a proxy must be `down` until the others stop asking it and empty its summary.");
    private static final Option<Long> TIMEOUT =
            new Option<>("timeout", Values.TIME, "2s", "The longest wait for replies.");
    private static final Option<Long> SERVICE_TIME = new Option<>(
            "service-time",
            Values.TIME,
            "0ms",
            "What each request and message takes of the node that handles it. Above 0, nodes queue.");

    public static final List<Option<?>> ALL = Stream.of(
                    List.<Option<?>>of(
                            NEAR,
                            FAR,
                            ORIGIN,
                            ORIGINS,
                            CLIENT,
                            PER_KIB,
                            CAPACITY,
                            TIMEOUT,
                            DEAD_AFTER,
                            SERVICE_TIME,
                            MatrixLinks.RTT_MS,
                            MODEL),
                    GaussianLinks.OPTIONS,
                    CampusLinks.OPTIONS)
            .flatMap(List::stream)
            .toList();

    private NetworkOptions() {}

    public static Network read(Options options, Fleet fleet) {
        Links links = options.has(MatrixLinks.RTT_MS)
                ? MatrixLinks.read(options, fleet)
                : switch (options.get(MODEL)) {
                    case GROUPS -> null;
                    case GAUSSIAN -> GaussianLinks.read(options);
                    case CAMPUS -> CampusLinks.read(options, fleet, MODEL);
                };
        boolean campus = links instanceof CampusLinks;
        long near = options.get(campus ? NEAR.withFallback(CampusLinks.NEAR) : NEAR);
        long far = options.get(campus ? FAR.withFallback(CampusLinks.FAR) : FAR);
        long origin = options.get(ORIGIN);
        Map<String, Long> perKib = options.get(PER_KIB);
        Map<String, Long> capacity = options.find(CAPACITY).orElse(Map.of());
        return new Network(
                new Network.Link(near, perKib.getOrDefault("near", 0L)),
                new Network.Link(far, perKib.getOrDefault("far", 0L)),
                new Network.Link(origin == FROM_TRACE ? Units.SECOND : origin, perKib.getOrDefault("origin", 0L)),
                origin == FROM_TRACE,
                links,
                options.get(CLIENT),
                options.get(TIMEOUT),
                options.get(SERVICE_TIME),
                new Bandwidths(
                        capacity.getOrDefault("near", 0L),
                        capacity.getOrDefault("far", 0L),
                        capacity.getOrDefault("origin", 0L)),
                options.get(DEAD_AFTER),
                options.get(ORIGINS) == Origins.IN_GROUPS);
    }

    /** One value for all links, or a map of values for some. */
    private static ValueType<Map<String, Long>> byLink(ValueType<Long> each, String expected) {
        return new ValueType<>(ValueType.Shape.SCALAR_OR_MAP, expected, List.of(), written -> {
            if (written instanceof Map<?, ?>) {
                Map<String, Long> values = each.byName().parse(written);
                Values.require(LINKS.containsAll(values.keySet()));
                return values;
            }
            return LINKS.stream().collect(Collectors.toMap(link -> link, link -> each.parse(written)));
        });
    }
}
