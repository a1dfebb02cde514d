package org.meshreplay.model.policy;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.model.OneRequest;
import org.meshreplay.model.SmallFleet;
import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.cache.Copies;
import org.meshreplay.model.request.Request;

/** Each letter is a request for an object of 100 bytes, or of 200 if it is a capital. */
class PoliciesTest {
    @ParameterizedTest
    @CsvSource({
        "lru, 300, abcad, acd",
        "lru, 300, aBc, Bc",
        "fifo, 300, abcad, bcd",
        "lfu, 300, aabcd, acd",
        "lfu, 300, abcbacd, acd",
        "clock, 300, abcad, acd",
        "clock, 300, abcadef, def",
        "sieve, 300, abcadef, aef",
        "sieve, 300, abcabcd, bcd",
        "gdsf, 300, aBc, ac",
        "gdsf, 300, aBBBc, Bc",
        "s3-fifo, 1100, aaabcdefghijkl, acdefghijkl",
        "s3-fifo, 1100, aabcdefghijkl, bcdefghijkl",
        "s3-fifo, 1100, abcdefghijklamnopqrstuvw, anopqrstuvw",
        "s3-fifo, 1100, aB, a",
        "arc, 300, aabcde, ade",
        "arc, 300, aabcdbe, bde",
        "2q, 400, aabcde, bcde",
        "2q, 400, abcdeafghi, aghi",
        "slru, 400, abcdefg, bcdg",
        "lirs, 400, abcdefg, abcg",
        "lirs, 400, abcdedf, bcdf",
        "lfuda, 300, aabcde, ade",
        "lfuda, 300, aabcdef, def",
        "w-tinylfu, 300, abcde, abe",
        "w-tinylfu, 300, abccd, bcd"
    })
    void keeps(String policy, long capacity, String trace, String kept) {
        Cache cache = new Cache(SmallFleet.site("policy=" + policy).cache(), capacity);

        trace.chars().forEach(letter -> cache.readThrough(requestFor(letter)));

        assertThat(trace.chars()
                        .distinct()
                        .filter(letter -> holds(cache, requestFor(letter)))
                        .mapToObj(Character::toString))
                .containsExactlyInAnyOrder(kept.split(""));
    }

    /** A plus is a hit. A count is lost once a copy that was used after it is evicted. */
    @ParameterizedTest
    @CsvSource({
        "lru, aaa, --+",
        "lru, abbccddaaa, ---------+",
        "lru, bbaccddaa, --------+",
        "gdsf, abbccddaaa, ---------+"
    })
    void storesFromTheSecondUse(String policy, String trace, String hits) {
        Cache cache = new Cache(SmallFleet.site("min-uses=2 policy=" + policy).cache(), 200);

        assertThat(trace.chars().mapToObj(letter -> cache.readThrough(requestFor(letter)) ? "+" : "-"))
                .containsExactly(hits.split(""));
    }

    private static Request requestFor(int letter) {
        return OneRequest.of(letter, Character.isUpperCase(letter) ? 200 : 100, 0);
    }

    private static boolean holds(Cache cache, Request request) {
        return cache.copies().find(request.high(), request.low()) != Copies.NONE;
    }
}
