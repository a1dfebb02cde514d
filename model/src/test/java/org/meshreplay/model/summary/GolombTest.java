package org.meshreplay.model.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.model.OneRequest;
import org.meshreplay.model.SmallFleet;
import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.cache.Changes;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.request.Request;

class GolombTest {
    @Test
    void anUpdateIsCodedAsTheManualSays() {
        ByteBuffer message = ByteBuffer.allocate(64);

        new GolombUpdate(false, 100, 8, new long[] {2, 3}, new long[] {5, 80}).write(7, 9, message);

        // The ranks have 2 low bits: 0 10, 0 00. The slots have 5: 0 00101, and for the gap 74, 110 01010.
        assertThat(HexFormat.of().formatHex(message.array(), 0, message.position()))
                .isEqualTo("1302002b" + "00000009" + "0000000000000000" + "00000007" + "0000000000000064"
                        + "000000080000000200000002" + "405ca0");
    }

    @Test
    void anyUpdateIsReadAsItWasWritten() {
        Random random = new Random(1);
        for (int trial = 0; trial < 3_000; trial++) {
            long slots = 1 + (random.nextLong() >>> (9 + random.nextInt(55)));
            int before = random.nextInt(300);
            GolombUpdate sent = new GolombUpdate(false, slots, before, rising(random, before), rising(random, slots));
            ByteBuffer message = ByteBuffer.allocate((int) sent.bytes());

            sent.write(1, trial, message);

            assertThat(message.hasRemaining()).isFalse();
            assertThat(GolombUpdate.read(message, 0)).usingRecursiveComparison().isEqualTo(sent);
        }
    }

    /** A delta after a lost update brings a whole one, so what arrives always leaves the receivers right. */
    @ParameterizedTest
    @ValueSource(strings = {"", "lost-updates=30%", "send=whole lost-updates=30%"})
    void receiversHoldWhatTheCacheHeldAtTheLastUpdateThatArrived(String more) {
        long bytes = 30_000;
        SummarySettings settings = SummaryOptions.USUAL.read(
                SmallFleet.options("summary=golomb false-positives=20% average-object=100 " + more), List.of(bytes));
        long slots = settings.fingerprints().slotsFor(bytes);
        Cache cache = new Cache(SmallFleet.site("").cache(), bytes);
        Changes changes = new Changes();
        cache.reportTo(changes);
        Publisher publisher = new Publisher(settings, 0, bytes);
        PublishedSummaries held = settings.newPublished(List.of(bytes), new int[] {0});
        Random random = new Random(2);
        int repairs = 0;
        for (int round = 0; round < 100; round++) {
            random.ints(1 + random.nextInt(random.nextBoolean() ? 10 : 900), 0, 1_000)
                    .forEach(object -> cache.readThrough(OneRequest.of(object, 100, 0)));
            publisher.follow(changes, 0, changes.count());
            changes.clear();
            publisher = OneRequest.copy(publisher, new Publisher(settings, 0, bytes));
            Updates updates = new Updates();
            publisher.publish(0, updates);
            repairs += publisher.repairBytes() > 0 ? 1 : 0;
            if (updates.end() > 0) {
                held.apply(updates, 0);
                held = OneRequest.copy(held, settings.newPublished(List.of(bytes), new int[] {0}));
                assertHolds(held, cache, slots);
            }
        }
        assertThat(repairs > 0).isEqualTo(more.startsWith("lost"));
    }

    private static void assertHolds(PublishedSummaries held, Cache cache, long slots) {
        Set<Long> present = Arrays.stream(cache.slots())
                .mapToObj(slot -> Long.remainderUnsigned(cache.copies().high(slot), slots))
                .collect(Collectors.toSet());
        ProxySet candidates = new ProxySet(1);
        for (int object = 0; object < 1_000; object++) {
            Request request = OneRequest.of(object, 100, 0);
            held.candidates(request, candidates);
            assertThat(candidates.contains(0))
                    .isEqualTo(present.contains(Long.remainderUnsigned(request.high(), slots)));
        }
    }

    private static long[] rising(Random random, long bound) {
        return bound == 0
                ? new long[0]
                : random.longs(random.nextInt(200), 0, bound)
                        .distinct()
                        .sorted()
                        .toArray();
    }
}
