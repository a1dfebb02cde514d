package org.meshreplay.model.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.model.Mix;
import org.meshreplay.model.OneRequest;
import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.cache.CacheOptions;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.request.Request;

class FiltersTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 4096, 1_000_003, Integer.MAX_VALUE})
    void positionsAreTheSignaturesWordsModuloTheSize(int bits) {
        Random random = new Random(bits);
        int[] positions = new int[5];
        for (int i = 0; i < 10_000; i++) {
            long high = i == 0 ? -1 : random.nextLong();
            long low = random.nextLong();

            new BloomShape(bits, 5).positions(high, low, positions, 0);

            assertThat(positions)
                    .isEqualTo(LongStream.of(
                                    high >>> 32,
                                    high & 0xFFFF_FFFFL,
                                    low >>> 32,
                                    low & 0xFFFF_FFFFL,
                                    Mix.mix(high + 4) >>> 32)
                            .mapToInt(word -> (int) (word % bits))
                            .toArray());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 5_000})
    void countersSaturateAndChangesAreThoseSinceTheLastPublication(int bits) {
        Random random = new Random(bits);
        BloomShape shape = new BloomShape(bits, 4);
        CountingBloomFilter filter = new CountingBloomFilter(shape);
        int[] counters = new int[bits];
        BitSet published = new BitSet();
        Set<Integer> held = new HashSet<>();
        int[] positions = new int[4];
        for (int i = 0; i < 3_000; i++) {
            int object = random.nextInt(200);
            Request request = OneRequest.of(object, 1, 0);
            boolean adding = held.add(object) || !held.remove(object);
            shape.positions(request.high(), request.low(), positions, 0);
            Arrays.stream(positions)
                    .filter(position -> counters[position] < 15)
                    .forEach(position -> counters[position] += adding ? 1 : -1);
            if (adding) {
                filter.add(request.high(), request.low(), 0);
            } else {
                filter.remove(request.high(), request.low(), 0);
            }
            if (random.nextInt(60) == 0) {
                filter.publish((position, unused, set) -> published.set((int) position, set));
            }

            assertThat(filter.counter(positions[0])).isEqualTo(counters[positions[0]]);
            assertThat(filter.changed())
                    .isEqualTo(IntStream.range(0, bits)
                            .filter(position -> published.get(position) != (counters[position] > 0))
                            .count());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 16, 33, 64, 65, 300})
    void slicedFiltersAnswerAsSeparateOnesDo(int proxies) {
        Random random = new Random(proxies);
        SummarySettings settings = settings(Map.of("load-factor", "4"));
        List<Long> sizes = IntStream.range(0, proxies)
                .mapToObj(proxy -> 8192L * (proxies % 3 == 0 ? 20 + proxy % 2 : 20))
                .toList();
        PublishedSummaries sliced =
                settings.newPublished(sizes, IntStream.range(0, proxies).toArray());
        PublishedSummaries plain =
                new PlainFilters(sizes.stream().map(settings.filter()::shapeFor).toList());
        for (int proxy = 0; proxy < proxies; proxy++) {
            Updates update = publishing(
                    new Publisher(settings, proxy, sizes.get(proxy)),
                    random.ints(15, 0, 500).distinct().toArray());
            sliced.apply(update, 0);
            plain.apply(update, 0);
        }
        ProxySet expected = new ProxySet(proxies);
        ProxySet actual = new ProxySet(proxies);

        for (int object = 0; object < 500; object++) {
            sliced.candidates(OneRequest.of(object, 1, 0), actual);
            plain.candidates(OneRequest.of(object, 1, 0), expected);
            assertThat(actual.toArray()).isEqualTo(expected.toArray());
            ProxySet one = new ProxySet(proxies).add(object % proxies);
            sliced.candidates(OneRequest.of(object, 1, 0), one, actual);
            assertThat(actual.intersects(one)).isEqualTo(expected.intersects(one));
        }
    }

    @Test
    void aDeltaIsAnIcpDirUpdate() {
        Updates updates = publishing(new Publisher(settings(Map.of("hashes", "1")), 7, 8192 * 1000), 0);

        int position = (int) ((OneRequest.of(0, 1, 0).high() >>> 32) % 16_000);
        assertThat(HexFormat.of().formatHex(updates.bytes(), updates.messageStart(0), updates.end()))
                .isEqualTo("14" + "02" + "0024" + "00000001" + "0000000000000000" + "00000007" + "0001" + "0020"
                        + "00003e80" + "00000001" + Integer.toHexString(1 << 31 | position));
    }

    @ParameterizedTest
    @CsvSource({"delta, false", "whole, true"})
    void onlyAWholeUpdateMakesUpForALostOne(String send, boolean repaired) {
        SummarySettings settings = settings(Map.of("summary", "exact", "send", send, "lost-updates", "50%"));
        Publisher publisher = new Publisher(settings, 0, 1 << 20);
        PublishedSummaries received = settings.newPublished(List.of(1L << 20), new int[] {0});
        List<Integer> lost = new ArrayList<>();
        for (int object = 0; object < 200 || lost.contains(object - 1); object++) {
            Updates update = publishing(publisher, object);
            if (update.end() == 0) {
                lost.add(object);
            } else {
                received.apply(update, 0);
            }
        }

        assertThat(lost).hasSizeBetween(70, 130).allSatisfy(object -> {
            ProxySet candidates = new ProxySet(1);
            received.candidates(OneRequest.of(object, 1, 0), candidates);
            assertThat(candidates.contains(0)).isEqualTo(repaired);
        });
    }

    private static SummarySettings settings(Map<String, String> options) {
        return SummaryOptions.USUAL.read(Options.of("test", options), List.of(1L << 20));
    }

    private static Updates publishing(Publisher publisher, int... objects) {
        Cache cache = new Cache(CacheOptions.settings(Options.of("cache", Map.of())), 1 << 20);
        Arrays.stream(objects).forEach(object -> cache.readThrough(OneRequest.of(object, 1, 0)));
        publisher.catchUp(cache);
        Updates updates = new Updates();
        assertThat(publisher.publish(0, updates)).isPositive();
        return updates;
    }
}
