package org.meshreplay.model.policy;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.model.OneRequest;
import org.meshreplay.model.SmallFleet;
import org.meshreplay.model.cache.Cache;

class WindowTinyLfuTest {
    private static final int REQUESTS = 300_000;

    /** Caffeine also adapts its window, and admits a few copies by chance, so the two may differ by up to two points. */
    @ParameterizedTest
    @ValueSource(longs = {200_000, 1_000_000, 5_000_000})
    void hitsAsOftenAsCaffeine(long capacity) {
        Cache ours = new Cache(SmallFleet.site("policy=w-tinylfu").cache(), capacity);
        com.github.benmanes.caffeine.cache.Cache<Integer, Integer> theirs = Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumWeight(capacity)
                .<Integer, Integer>weigher((object, size) -> size)
                .build();
        Random random = new Random(1);
        int ourHits = 0;
        int theirHits = 0;
        for (int request = 0; request < REQUESTS; request++) {
            int object = (int) (100_000 * Math.pow(random.nextDouble(), 5));
            int size = 100 + object * 31 % 900;
            ourHits += ours.readThrough(OneRequest.of(object, size, 0)) ? 1 : 0;
            if (theirs.getIfPresent(object) == null) {
                theirs.put(object, size);
            } else {
                theirHits++;
            }
        }

        assertThat(ourHits).isBetween(theirHits - REQUESTS / 50, theirHits + REQUESTS / 50);
    }
}
