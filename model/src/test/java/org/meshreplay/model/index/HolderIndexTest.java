package org.meshreplay.model.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.model.OneRequest;
import org.meshreplay.model.cache.Freshness;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Requests;

class HolderIndexTest {
    private static final Freshness EXACT = new Freshness(false, 0, Request.ABSENT);

    @ParameterizedTest
    @ValueSource(ints = {3, 64, 200, 257, 20_000})
    void equalsAMapOfEachObjectsCopies(int proxies) {
        Random random = new Random(proxies);
        HolderIndex index = new HolderIndex(proxies, EXACT);
        Map<Integer, SortedMap<Integer, Long>> versions = new HashMap<>();
        Holders holders = new Holders(proxies);
        for (int i = 0; i < 40_000; i++) {
            int object = (int) (600 * Math.pow(random.nextDouble(), 2));
            // Versions appear late, when the table is already full of narrow rows.
            Request request = OneRequest.of(object, 100, i < 5_000 ? 0 : random.nextInt(3));
            SortedMap<Integer, Long> copies = versions.computeIfAbsent(object, key -> new TreeMap<>());
            int proxy = copies.isEmpty() || random.nextBoolean() ? random.nextInt(proxies) : copies.firstKey();
            if (copies.remove(proxy) == null) {
                if (random.nextBoolean()) {
                    index.add(proxy, request);
                } else {
                    index.findAndAdd(requestAt(proxy, request), holders);
                    assertHolders(holders, copies, request);
                }
                copies.put(proxy, request.version());
            } else {
                index.remove(proxy, request.high(), request.low());
            }
            index = i % 9_000 == 0 ? OneRequest.copy(index, new HolderIndex(proxies, EXACT)) : index;

            index.find(request, holders);
            assertHolders(holders, copies, request);
        }
    }

    private static Request requestAt(int proxy, Request request) {
        Requests row = Requests.ofCount(1);
        for (int column = 0; column < Column.FIRST_ASSIGNED; column++) {
            row.set(column, 0, column == Column.PROXY ? proxy : request.get(column));
        }
        return new Request().on(row);
    }

    private static void assertHolders(Holders holders, SortedMap<Integer, Long> copies, Request request) {
        assertThat(holders.fresh().toArray())
                .isEqualTo(copies.keySet().stream()
                        .mapToInt(key -> key)
                        .filter(key -> copies.get(key) == request.version())
                        .toArray());
        assertThat(holders.fresh().size() + holders.stale().size()).isEqualTo(copies.size());
    }
}
