package org.meshreplay.connectors.assign;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshreplay.connectors.record.Address;
import org.meshreplay.model.Mix;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Values;

/** Each subnet that has a client is a proxy. Given a count, the subnets are dealt to that many proxies instead. */
final class BySubnet implements Assignment {
    static final Option<Integer> PREFIX = new Option<>(
            "prefix",
            Values.count(0, 32),
            "24",
            "With `assign: subnet`, the length of an IPv4 subnet's prefix; 32 makes each host a proxy.");
    static final Option<Integer> PREFIX_V6 =
            new Option<>("prefix-v6", Values.count(0, 128), "64", "The same for IPv6.");

    private record Prefixes(int v4, int v6) implements Serializable {
        int of(Address address) {
            return address.isV4() ? v4 : v6;
        }

        Assigner.Rule rule(ToIntFunction<Address> ofSubnet) {
            return (record, input, position) -> {
                Address client = Address.parse(record.client);
                return client == null ? Assigner.NOWHERE : ofSubnet.applyAsInt(client.masked(of(client)));
            };
        }
    }

    private final Prefixes prefixes;
    private final int count;
    private final Learned<Address> subnets;

    BySubnet(Options options, Optional<Integer> count) {
        subnets = new Learned<>(Address.class, options.place());
        prefixes = new Prefixes(options.get(PREFIX), options.get(PREFIX_V6));
        this.count = count.orElse(0);
    }

    @Override
    public boolean learnsFromTrace() {
        return count == 0;
    }

    @Override
    public Assigner surveyor() {
        Learned<Address> met = subnets;
        Prefixes lengths = prefixes;
        return count > 0 ? roster().assigner() : () -> lengths.rule(met::meet);
    }

    @Override
    public Optional<Learned<?>> learned() {
        return count > 0 ? Optional.empty() : Optional.of(subnets);
    }

    @Override
    public Roster roster() {
        if (count > 0) {
            return new Roster(Fleet.numbered(count), new Dealt(prefixes, count));
        }
        List<Address> sorted = subnets.all().stream().sorted().toList();
        List<String> names = sorted.stream()
                .map(subnet -> subnet + "/" + prefixes.of(subnet))
                .toList();
        return new Roster(names, Roster.ipv4(sorted), new Known(prefixes, sorted), new int[0]);
    }

    private record Known(Prefixes prefixes, List<Address> subnets) implements Assigner {
        @Override
        public Rule start() {
            Map<Address, Integer> numbers =
                    IntStream.range(0, subnets.size()).boxed().collect(Collectors.toMap(subnets::get, proxy -> proxy));
            return prefixes.rule(subnet -> numbers.getOrDefault(subnet, NOWHERE));
        }
    }

    /** Neighbouring IPv4 subnets go to neighbouring proxies. IPv6 subnets are sparse, so they go by a hash. */
    private record Dealt(Prefixes prefixes, int count) implements Assigner {
        @Override
        public Rule start() {
            return prefixes.rule(subnet -> (int) Long.remainderUnsigned(
                    subnet.isV4()
                            ? (subnet.low() & 0xFFFF_FFFFL) >>> (Integer.SIZE - prefixes.v4)
                            : Mix.mix(Mix.mix(subnet.high()) + subnet.low()),
                    count));
        }
    }
}
