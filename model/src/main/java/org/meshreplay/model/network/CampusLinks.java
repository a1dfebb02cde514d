package org.meshreplay.model.network;

import java.util.List;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Values;

/**
 * The four kinds of link that Shi and Mao measured on a campus (their Table 2). Two proxies are on one switch, in one
 * subnet or in one building if their addresses share a prefix of that length.
 */
record CampusLinks(long[] addresses, int lanPrefix, int subnetPrefix, int buildingPrefix) implements Links {
    private static final Option<Integer> LAN = prefix("lan-prefix", "28", "on one switch");
    private static final Option<Integer> SUBNET = prefix("subnet-prefix", "24", "in one subnet");
    private static final Option<Integer> BUILDING = prefix("building-prefix", "16", "in one building");
    static final List<Option<?>> OPTIONS = List.of(LAN, SUBNET, BUILDING);

    /** For nodes that have no address: the links within a subnet, and between buildings. */
    static final String NEAR = "6.6ms";

    static final String FAR = "92ms";

    private static final long[] ROUND_TRIP_MICROS = {4_200, 6_600, 67_100, 92_000};
    private static final long[] MICROS_PER_KIB = {100, 900, 2_800, 2_900};

    static CampusLinks read(Options options, Fleet fleet, Option<?> model) {
        if (fleet.addresses().length == 0) {
            throw options.error(
                    model,
                    "the campus model places proxies by their IPv4 addresses, and these have none",
                    "Assign the clients by subnet or by a map of IPv4 ranges.");
        }
        return new CampusLinks(fleet.addresses(), options.get(LAN), options.get(SUBNET), options.get(BUILDING));
    }

    @Override
    public long roundTripMicros(int from, int to) {
        return ROUND_TRIP_MICROS[kind(from, to)];
    }

    @Override
    public long microsPerKib(int from, int to, long otherwise) {
        return MICROS_PER_KIB[kind(from, to)];
    }

    private int kind(int from, int to) {
        int shared = Integer.numberOfLeadingZeros((int) (addresses[from] ^ addresses[to]));
        return shared >= lanPrefix ? 0 : shared >= subnetPrefix ? 1 : shared >= buildingPrefix ? 2 : 3;
    }

    private static Option<Integer> prefix(String key, String fallback, String where) {
        return new Option<>(
                key,
                Values.count(0, 32),
                fallback,
                "In the campus model, the leading bits shared by addresses " + where + ".");
    }
}
