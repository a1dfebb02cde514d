package org.meshreplay.model.replay;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.count.Tally;
import org.meshreplay.model.lookup.Settler;
import org.meshreplay.model.plan.Lane;
import org.meshreplay.model.plan.Member;
import org.meshreplay.model.plan.Stage;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.summary.SummarySettings;
import org.meshreplay.model.summary.Updates;

/**
 * The first half of the split plan. It counts hits and updates, which the caches alone decide, and sends misses and
 * losses on to the lookups.
 */
final class CacheStage implements StageRun {
    /** Keeps a batch far below the size at which Flink spills a record to disk. */
    private static final int MOST_UPDATE_BYTES = 1 << 20;

    private record Account(List<Member> members, Tally tally, Settler settler) {}

    private final Stage stage;
    private final Output output;
    private final List<Long> sizes;
    private final SortedMap<Integer, SummarySettings> summaries;
    private final RecordedEvents events = new RecordedEvents();
    private final EventRouter router;
    private final Request request = new Request();

    /** Hits and uncacheable requests, which are the same for all members on one network. */
    private final List<Account> shared = new ArrayList<>();

    /** The misses of members that have no lookup. */
    private final List<Account> direct = new ArrayList<>();

    private final Map<Integer, SummaryOutbox> outboxes = new TreeMap<>();

    CacheStage(Stage stage, List<Lane> lanes, long windowMicros, Output output) {
        this.stage = stage;
        this.output = output;
        sizes = stage.scenario().cacheSizes();
        summaries = stage.summaries();
        router = new EventRouter(lanes, output);
        Map<List<?>, List<Member>> byNetwork = stage.members().stream()
                .collect(Collectors.groupingBy(
                        member -> List.of(
                                member.scenario().network(), member.scenario().fleet()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        for (List<Member> members : byNetwork.values()) {
            shared.add(account(members, windowMicros));
            List<Member> withoutLookup = members.stream()
                    .filter(member -> !member.scenario().hasLookup())
                    .toList();
            if (!withoutLookup.isEmpty()) {
                direct.add(account(withoutLookup, windowMicros));
            }
        }
        for (Member member : stage.members()) {
            if (member.hasSummary()) {
                outboxes.computeIfAbsent(member.summary(), SummaryOutbox::new)
                        .accounts
                        .add(account(List.of(member), windowMicros));
            }
        }
    }

    @Override
    public Unit newUnit(int unit) {
        return new SplitCache(this, unit, stage.scenario().cache(), sizes.get(unit));
    }

    RecordedEvents events() {
        return events;
    }

    boolean hasLookups() {
        return router.hasLanes();
    }

    Set<Integer> summaryNumbers() {
        return summaries.keySet();
    }

    SummarySettings settingsOf(int summary) {
        return requireNonNull(summaries.get(summary));
    }

    Publishing.Outbox outboxOf(int summary) {
        return requireNonNull(outboxes.get(summary));
    }

    /** Settles the part whose {@link #events} are at hand, as far as this stage can. */
    void settle(int cache, Requests requests) {
        request.on(requests);
        shared.forEach(account -> settleHits(account.settler, cache, requests.count()));
        direct.forEach(account -> settleMisses(account.settler, cache, requests.count()));
        router.route(requests, events);
    }

    private void settleHits(Settler settler, int cache, int count) {
        int hits = events.select(RecordedEvents.HIT, count);
        for (int i = 0; i < hits; i++) {
            settler.hit(request.at(events.selected[i]), cache);
        }
        int uncacheable = events.select(RecordedEvents.PASSED, count);
        for (int i = 0; i < uncacheable; i++) {
            settler.bypass(request.at(events.selected[i]));
        }
    }

    private void settleMisses(Settler settler, int cache, int count) {
        int misses = events.select(RecordedEvents.MISS, count);
        for (int i = 0; i < misses; i++) {
            settler.miss(request.at(events.selected[i]), cache);
        }
    }

    void announce(int proxy, Cache cache) {
        router.announce(proxy, cache);
    }

    void noteMemory(int proxy, int copies, Map<Integer, Publishing> bySummary) {
        bySummary.forEach((summary, publishing) -> requireNonNull(outboxes.get(summary))
                .accounts
                .forEach(account -> {
                    account.settler.noteMemory(proxy, publishing.publisher);
                    account.settler.noteCopies(proxy, copies);
                }));
    }

    @Override
    public void endSlice() {
        router.flush();
        outboxes.values().forEach(SummaryOutbox::flush);
    }

    @Override
    public void drain(CountsSink sink) {
        accounts().forEach(account -> sink.accept(account.members, account.tally.drain()));
    }

    @Override
    public void drainTraffic(CountsSink sink) {
        accounts().forEach(account -> account.tally.drainTraffic(sums -> sink.accept(account.members, sums)));
    }

    private Stream<Account> accounts() {
        return Stream.of(
                        shared.stream(),
                        direct.stream(),
                        outboxes.values().stream().flatMap(outbox -> outbox.accounts.stream()))
                .flatMap(accounts -> accounts);
    }

    private Account account(List<Member> members, long windowMicros) {
        Member first = members.get(0);
        Tally tally = first.scenario().newTally(windowMicros);
        return new Account(members, tally, first.scenario().newSettler(tally, output.messagesOf(first)));
    }

    /** The updates of one summary, and the members that pay for them. */
    private final class SummaryOutbox implements Publishing.Outbox {
        private final int summary;
        private final List<Account> accounts = new ArrayList<>();
        private final Updates updates = new Updates();

        SummaryOutbox(int summary) {
            this.summary = summary;
        }

        @Override
        public Updates updates() {
            return updates;
        }

        @Override
        public void sent(int proxy, long bytes, long time, boolean warmUp) {
            for (Account account : accounts) {
                account.settler.published(proxy, bytes, time, warmUp);
            }
            if (updates.end() >= MOST_UPDATE_BYTES) {
                flush();
            }
        }

        @Override
        public void repaired(int proxy, long bytes) {
            accounts.forEach(account -> account.settler.repaired(proxy, bytes));
        }

        void flush() {
            if (updates.end() > 0) {
                output.updates(summary, updates);
                updates.clear();
            }
        }
    }
}
