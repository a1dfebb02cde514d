package org.meshreplay.model.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.meshreplay.model.OneRequest;
import org.meshreplay.model.SmallFleet;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.policy.Policies;
import org.meshreplay.model.policy.PolicyType;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.summary.Publisher;
import org.meshreplay.model.summary.SummaryOptions;

class CacheTest {
    static Stream<String> policies() {
        return Policies.ALL.stream().map(PolicyType::name);
    }

    @Test
    void lruEqualsALinkedMapWhateverIsPreloaded() {
        Random random = new Random(1);
        Cache cache = new Cache(settings("lru"), 500_000);
        Map<Integer, Long> sizes = new LinkedHashMap<>(16, 0.75f, true);
        long used = 0;
        for (int i = 0; i < 200_000; i++) {
            int object = (int) (5_000 * Math.pow(random.nextDouble(), 3));
            long size = 1 + object * 31L % 900 + (random.nextInt(50) == 0 ? 1 : 0);
            Request request = OneRequest.of(object, size, 0);
            cache.preload(new long[] {request.high(), random.nextLong()}, 0, 2);
            boolean hit = Objects.equals(sizes.get(object), size);
            if (!hit) {
                used += size - Objects.requireNonNullElse(sizes.put(object, size), 0L);
                while (used > 500_000) {
                    used -= sizes.remove(sizes.keySet().iterator().next());
                }
            }

            assertThat(cache.readThrough(request)).isEqualTo(hit);
        }
        assertThat(cache.copies().count()).isEqualTo(sizes.size());
    }

    @Test
    void cachesThatFillAlikeGrowAtDifferentMomentsAndEndWithLittleSpareRoom() {
        int full = 20_000;
        Set<Integer> halfWay = new HashSet<>();
        for (int number = 0; number < 20; number++) {
            Cache cache = new Cache(settings("lru"), 100L * full);
            for (int i = 0; i < 2 * full; i++) {
                cache.readThrough(OneRequest.of(2 * full * number + i, 100, 0));
                if (i == full / 2) {
                    halfWay.add(cache.copies().capacity() / (full / 100));
                }
            }

            assertThat(cache.copies().capacity()).isBetween(full, full * 8 / 7);
        }
        assertThat(halfWay).hasSizeGreaterThan(5);
    }

    @ParameterizedTest
    @MethodSource("policies")
    void aRestoredCacheGoesOnAsTheOriginalDoes(String policy) {
        Random random = new Random(2);
        Cache original = new Cache(settings(policy), 100_000);
        Cache restored = new Cache(settings(policy), 100_000);
        for (int i = 0; i < 30_000; i++) {
            if (i % 997 == 0) {
                restored = OneRequest.copy(restored, new Cache(settings(policy), 100_000));
            }
            int object = (int) (2_000 * Math.pow(random.nextDouble(), 3));
            Request request = OneRequest.of(object, 1 + object * 31L % 900, random.nextInt(40) / 39);

            assertThat(restored.readThrough(request)).isEqualTo(original.readThrough(request));
        }
    }

    @Test
    void keepsSizesAboveFourGigabytes() {
        Cache cache = new Cache(settings("lru"), 11L << 30);
        cache.readThrough(OneRequest.of(1, 5L << 30, 0));
        cache.readThrough(OneRequest.of(2, 5L << 30, 0));

        assertThat(cache.readThrough(OneRequest.of(1, 5L << 30, 0))).isTrue();
        cache.readThrough(OneRequest.of(3, 5L << 30, 0));
        assertThat(cache.readThrough(OneRequest.of(2, 5L << 30, 0))).isFalse();
    }

    @Test
    void aCopyAndItsShareOfTheFilterTakeAtMost64Bytes() {
        for (int copies = 50_000; copies < 60_000; copies += 1_700) {
            long bytes = copies * 8192L;
            Cache cache = new Cache(settings("lru"), bytes);
            for (int object = 0; object < 2 * copies; object++) {
                cache.readThrough(OneRequest.of(object, 8192, 0));
            }
            Publisher publisher =
                    new Publisher(SummaryOptions.USUAL.read(Options.of("test", Map.of()), List.of(bytes)), 0, bytes);

            assertThat(cache.heapBytes() + publisher.heapBytes()).isLessThanOrEqualTo(64L * copies);
        }
    }

    private static CacheSettings settings(String policy) {
        return CacheOptions.settings(Options.of("cache", Map.of("policy", policy)));
    }

    /** Each size is a request for one object, and a plus is a hit. */
    @ParameterizedTest
    @CsvSource({
        "'', 100 100 101 101, -+-+",
        "size-tolerance=1, 100 101 102 102, -+-+",
        "stale=never, 100 900, -+",
        "max-object=99, 100 100, --",
        "max-object=10%, 100 100 101 101, -+--",
        "overhead=900, 100 100 101 101, -+--",
        "block=600, 600 600 601 601, -+--"
    })
    void storesAndKeepsFresh(String settings, String sizes, String hits) {
        Cache cache = new Cache(SmallFleet.site(settings).cache(), 1_000);

        assertThat(Arrays.stream(sizes.split(" "))
                        .map(size -> cache.readThrough(OneRequest.of(1, Long.parseLong(size), 0)) ? "+" : "-"))
                .containsExactly(hits.split(""));
    }
}
