package org.meshreplay.model.network;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.meshreplay.model.Internal;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;

/** A period in which a proxy is down, and after which it comes back empty. Times count from the first request. */
public record Outage(int proxy, long fromMicros, long untilMicros) implements Serializable {
    private record Written(String proxy, long from, long until) {}

    private static final String EXPECTED =
            "a map such as {proxy: p1, from: 2h, until: 3h}, with times from the first request";

    private static final Option<List<Written>> DOWN = new Option<>(
            "down",
            new ValueType<>(ValueType.Shape.MAP, EXPECTED, List.of(), Outage::parse).list(),
            null,
            "Periods in which a proxy is down: its clients go to the origin, it answers nobody, and it comes back empty.");

    public static final Option<?> OPTION = DOWN;

    /** When the others learn of it, if they do before it ends; else {@link Network#NEVER}. */
    @Internal
    public long noticedAt(Network network) {
        return network.deadAfter() < untilMicros - fromMicros ? fromMicros + network.deadAfter() : Network.NEVER;
    }

    public static List<Outage> read(Options options, Fleet fleet) {
        return options.find(DOWN).orElse(List.of()).stream()
                .map(down -> new Outage(fleet.numberOf(down.proxy, options, DOWN), down.from, down.until))
                .toList();
    }

    private static Written parse(Object written) {
        Map<String, String> keys = Values.TEXT.byName().parse(written);
        Values.require(keys.keySet().equals(Set.of("proxy", "from", "until")));
        long from = Units.micros(requireNonNull(keys.get("from")));
        long until = Units.micros(requireNonNull(keys.get("until")));
        if (until < from) {
            throw new IllegalArgumentException("it ends before it starts");
        }
        return new Written(requireNonNull(keys.get("proxy")), from, until);
    }
}
