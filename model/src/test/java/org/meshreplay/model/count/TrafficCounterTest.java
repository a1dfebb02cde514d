package org.meshreplay.model.count;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.fleet.ProxySet;

class TrafficCounterTest {
    @ParameterizedTest
    @CsvSource({"5, 1", "64, 4", "65, 1", "200, 3", "900, 400"})
    void setsOfReceiversCountLikeSingleMessages(int proxies, int groups) {
        Fleet fleet = Fleet.inEvenGroups(Fleet.numbered(proxies), groups, new long[0]);
        TrafficCounter bySet = new TrafficCounter(new Parties(fleet, List.of()));
        TrafficCounter singly = new TrafficCounter(new Parties(fleet, List.of()));
        Random random = new Random(proxies);
        Rows ofSets = new Rows(Traffic.COUNT);
        for (int step = 0; step < 500; step++) {
            int from = random.nextInt(proxies);
            ProxySet to = fleet.newSet();
            if (random.nextBoolean()) {
                to.copy(fleet.all()).remove(from);
            }
            random.ints(random.nextInt(3), 0, proxies).forEach(to::add);
            int bytes = random.nextInt(1000);
            bySet.addExchanges(from, to);
            bySet.addUpdates(from, to, bytes);
            for (int receiver : to.toArray()) {
                singly.addQuery(from, receiver);
                singly.addReply(receiver, from);
                singly.addUpdate(from, receiver, bytes);
            }
            if (step % 100 == 99) {
                bySet.drainTo(ofSets);
            }
        }
        Rows ofSingles = new Rows(Traffic.COUNT);
        singly.drainTo(ofSingles);

        assertThat(ofSets.all()).isNotEmpty().containsExactlyEntriesOf(ofSingles.all());
    }
}
