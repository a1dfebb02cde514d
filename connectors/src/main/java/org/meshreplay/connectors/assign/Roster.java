package org.meshreplay.connectors.assign;

import java.util.List;
import org.meshreplay.connectors.record.Address;
import org.meshreplay.model.InputException;
import org.meshreplay.model.fleet.Fleet;

/**
 * A study's proxies, and how requests find them.
 *
 * @param addresses each proxy's IPv4 address, or nothing
 * @param firstProxies if sources are split, where each one's proxies start, and then their number; else nothing
 */
public record Roster(List<String> names, long[] addresses, Assigner assigner, int[] firstProxies) {
    Roster(List<String> names, Assigner assigner) {
        this(names, new long[0], assigner, new int[0]);
    }

    /** The addresses as numbers, or nothing unless all are IPv4. */
    static long[] ipv4(List<Address> addresses) {
        return addresses.stream().allMatch(Address::isV4)
                ? addresses.stream()
                        .mapToLong(address -> address.low() & 0xFFFF_FFFFL)
                        .toArray()
                : new long[0];
    }

    static void requireFewEnough(int proxies, String place) {
        if (proxies > Fleet.MOST_PROXIES) {
            throw new InputException(
                    place,
                    "there are more than " + Fleet.MOST_PROXIES + " proxies, which is the limit",
                    "Check which field is read as the proxy, or assign the clients to fewer: proxies: {assign: client, count: 100}.");
        }
    }
}
