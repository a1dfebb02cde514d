package org.meshreplay.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshreplay.model.cache.CacheOptions;
import org.meshreplay.model.cache.Footprint;
import org.meshreplay.model.count.Counter;
import org.meshreplay.model.count.Counts;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.index.HolderIndex;
import org.meshreplay.model.lookup.MessageLog;
import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.lookup.Site;
import org.meshreplay.model.network.Network;
import org.meshreplay.model.network.NetworkOptions;
import org.meshreplay.model.network.Outage;
import org.meshreplay.model.object.ObjectTable;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.plan.Lane;
import org.meshreplay.model.plan.Member;
import org.meshreplay.model.plan.Scenario;
import org.meshreplay.model.plan.Stage;
import org.meshreplay.model.replay.HolderPieces;
import org.meshreplay.model.replay.LaneRun;
import org.meshreplay.model.replay.LookupStage;
import org.meshreplay.model.replay.Sequencer;
import org.meshreplay.model.replay.Sequencing;
import org.meshreplay.model.replay.Slice;
import org.meshreplay.model.replay.StageRun;
import org.meshreplay.model.replay.Unit;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.scheme.Schemes;
import org.meshreplay.model.summary.SummarySettings;
import org.meshreplay.model.summary.Updates;

/** Four proxies in two groups, with room for two objects each, that replay a few requests under either plan. */
public final class SmallFleet {
    public static final int OBJECT_BYTES = 100;

    private static final Fleet FLEET = Fleet.inEvenGroups(Fleet.numbered(4), 2, new long[0]);
    private static final long WINDOW = 3_600 * Units.SECOND;

    private SmallFleet() {}

    /** Keys and values such as {@code "scheme=icp touch=true"}. In a value, {@code _} stands for a space. */
    public static Options options(String settings) {
        return Options.of(
                "test",
                Arrays.stream(settings.split(" "))
                        .filter(pair -> !pair.isEmpty())
                        .map(pair -> pair.split("="))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> valueOf(pair[1]), (first, last) -> last)));
    }

    /** A map is written as {@code size:1KB,lock:5s}. */
    private static Object valueOf(String text) {
        return text.contains(":")
                ? Arrays.stream(text.split(","))
                        .map(pair -> pair.split(":"))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]))
                : text.replace('_', ' ');
    }

    /** Asserts counts such as {@code "local_hits=1 queries=3"} under each plan that the scenario can have. */
    public static void assertCounts(Scenario scenario, Supplier<Requests> requests, String expected) {
        for (boolean joined : List.of(true, scenario.reasonToJoin().isPresent())) {
            long[] sums = replay(scenario, requests.get(), joined);
            assertThat(Counter.ALL.stream().map(counter -> counter.column() + "=" + sums[counter.ordinal()]))
                    .contains(expected.split(" "));
        }
    }

    public static Site site(String cacheSettings) {
        Options cache = options("size=" + 2 * OBJECT_BYTES + " " + cacheSettings);
        Footprint unknown = new Footprint() {
            @Override
            public long total() {
                throw new UnsupportedOperationException("Give sizes in bytes");
            }

            @Override
            public long ofProxy(int proxy) {
                return total();
            }
        };
        return new Site(FLEET, CacheOptions.settings(cache), CacheOptions.sizes(cache, FLEET, unknown), unknown, cache);
    }

    public static Scenario scenario(String schemeSettings, String cacheSettings) {
        Options options = options(schemeSettings);
        Site site = site(cacheSettings);
        return scenario(options.get(Schemes.OPTION).reader().apply(options, site), site);
    }

    public static Scenario scenario(Scheme scheme, Site site) {
        Network network = NetworkOptions.read(options(""), FLEET);
        return new Scenario(
                "test", FLEET, Column.PROXY, Column.OWNER, site.cache(), site.sizes(), scheme, network, List.of());
    }

    /** The same scenario on a network of these settings, with proxies that go down. */
    public static Scenario on(Scenario scenario, String network, Outage... outages) {
        return new Scenario(
                "test",
                FLEET,
                Column.PROXY,
                Column.OWNER,
                scenario.cache(),
                scenario.sizes(),
                scenario.scheme(),
                NetworkOptions.read(options(network), FLEET),
                List.of(outages));
    }

    /** A request a second. In {@code "0a 1A"}, proxy 1 is asked for a changed version of what proxy 0 was. */
    public static Requests requests(String trace) {
        String[] words = trace.split(" ");
        Requests requests = Requests.ofCount(words.length);
        for (int row = 0; row < words.length; row++) {
            char letter = words[row].charAt(1);
            Request object = OneRequest.of(Character.toLowerCase(letter), OBJECT_BYTES, 0);
            requests.set(Column.TIME, row, row * Units.SECOND);
            requests.set(Column.PROXY, row, words[row].charAt(0) - '0');
            requests.set(Column.HIGH, row, object.high());
            requests.set(Column.LOW, row, object.low());
            requests.set(Column.SIZE, row, OBJECT_BYTES);
            requests.set(Column.VERSION, row, Character.isUpperCase(letter) ? 1 : 0);
        }
        return requests;
    }

    /** The sums of all counters, by their ordinals. */
    public static long[] replay(Scenario scenario, Requests requests, boolean joined) {
        Member member = new Member(0, scenario, scenario.summarySettings() == null ? Member.NO_SUMMARY : 0);
        Stage stage = new Stage(0, joined, Stage.unitsFor(scenario, joined), List.of(member));
        List<Lane> lanes = Lane.spread(stage, 1, number -> 0);
        Carried carried = new Carried(new ArrayList<>(), new ArrayList<>());
        StageRun caches = StageRun.of(stage, lanes, WINDOW, carried);
        Sequencer sequencer = new Sequencer(new Sequencing(0, 0, List.of()), List.of(stage));
        Slice slice = sequencer.next(requests);
        if (stage.isTimed()) {
            new ObjectTable(Long.MAX_VALUE).describe(requests);
        }
        List<Unit> units =
                IntStream.range(0, stage.units()).mapToObj(caches::newUnit).toList();
        units.forEach(Unit::resume);
        slice.route(stage, requests.count(), (number, part) -> units.get(number).replay(part));
        // What is still open at the end is finished by a restored unit.
        sequencer
                .end()
                .ifPresent(end -> end.route(
                        stage,
                        1,
                        (number, part) -> OneRequest.copy(units.get(number), caches.newUnit(number))
                                .replay(part)));
        caches.endSlice();
        Counts sum = new Counts();
        caches.drain((members, counts) -> sum.add(counts));
        lanes.forEach(lane -> sum.add(lookUp(lane, carried)));
        return sum.byProxy().sum();
    }

    private static Counts lookUp(Lane lane, Carried carried) {
        Scenario scenario = lane.members().get(0).scenario();
        HolderIndex index = new HolderIndex(FLEET.size(), scenario.cache().freshness());
        HolderPieces whole = new HolderPieces() {
            @Override
            public int count() {
                return 1;
            }

            @Override
            public void use(int piece, Consumer<HolderIndex> work) {
                work.accept(index);
            }
        };
        LaneRun run = new LaneRun(lane, whole, WINDOW, member -> null);
        SummarySettings summary = scenario.summarySettings();
        new LookupStage(
                        List.of(run),
                        summary == null
                                ? Map.of()
                                : Map.of(
                                        0,
                                        summary.newPublished(
                                                scenario.sizes(), FLEET.all().toArray())))
                .settle(Map.of(0, carried.events), summary == null ? Map.of() : Map.of(0, carried.updates));
        return run.lookups().get(0).drain();
    }

    /** What travels from the caches to the lookups. */
    private record Carried(List<Requests> events, List<Updates> updates) implements StageRun.Output {
        @Override
        public void events(int lane, Requests batch) {
            Requests copy = new Requests(0);
            copy.append(batch, 0, batch.count());
            events.add(copy);
        }

        @Override
        public void holdings(int lane, Requests copies) {
            assertThat(copies.isEmpty()).as("the caches start empty").isTrue();
        }

        @Override
        public void updates(int summary, Updates batch) {
            updates.add(new Updates(Arrays.copyOf(batch.bytes(), batch.end())));
        }

        @Override
        public MessageLog messagesOf(Member member) {
            return null;
        }
    }
}
