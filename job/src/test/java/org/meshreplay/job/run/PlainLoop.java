package org.meshreplay.job.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.meshreplay.connectors.trace.Encoder;
import org.meshreplay.job.plan.Planner;
import org.meshreplay.job.plan.Replay;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.results.TrafficResult;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.count.Counter;
import org.meshreplay.model.count.Counts;
import org.meshreplay.model.count.Outcome;
import org.meshreplay.model.count.Tally;
import org.meshreplay.model.count.Traffic;
import org.meshreplay.model.object.ObjectTable;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.plan.Member;
import org.meshreplay.model.plan.Scenario;
import org.meshreplay.model.replay.JoinedFleet;
import org.meshreplay.model.replay.Part;
import org.meshreplay.model.replay.Sequencer;
import org.meshreplay.model.replay.Slice;
import org.meshreplay.model.replay.Ticks;
import org.meshreplay.model.request.Requests;

/** The model with no Flink, no batches and no stages: each scenario alone, and one request at a time. */
final class PlainLoop {
    private final Map<String, Counts> counts = new HashMap<>();

    PlainLoop(Study study) throws IOException {
        Replay replay = Planner.plan(study, null, null);
        Encoder encoder = new Encoder(replay.encoding());
        Sequencer sequencer =
                new Sequencer(replay.plan().sequencing(), replay.plan().stages());
        List<Slice> requests = new ArrayList<>();
        replay.trace().inOrder((record, input, position) -> {
            Requests one = new Requests(1);
            assertThat(encoder.assign(record, input, position)).isNull();
            encoder.add(record, 0, 0, one);
            requests.add(sequencer.next(one));
        });
        sequencer.end().ifPresent(requests::add);
        ObjectTable objects = new ObjectTable(replay.plan().sequencing().objectMemoryMicros());
        List<Slice> described =
                requests.stream().map(slice -> describe(slice, objects)).toList();
        for (Member member : replay.plan().members()) {
            if (replay.entryOf(member.scenario().name()).own().number() == member.number()) {
                counts.put(
                        member.scenario().name(),
                        replay(
                                member.scenario(),
                                member.scenario().cache().isTimed() ? described : requests,
                                replay.plan().windowMicros()));
            }
        }
    }

    private static Slice describe(Slice slice, ObjectTable objects) {
        Requests copy = new Requests(0);
        copy.append(slice.requests(), 0, slice.requests().count());
        objects.describe(copy);
        return new Slice(copy, slice.ticksByInterval(), slice.traceStart(), slice.nextUses());
    }

    private static Counts replay(Scenario scenario, List<Slice> requests, long windowMicros) {
        Tally tally = scenario.newTally(windowMicros);
        JoinedFleet fleet = new JoinedFleet(
                scenario, IntStream.range(0, scenario.cacheSizes().size()).toArray(), tally, null);
        long interval = scenario.summarySettings() == null
                ? 0
                : scenario.summarySettings().intervalMicros();
        for (Slice request : requests) {
            fleet.replay(new Part(
                    request.seenBy(scenario),
                    scenario.cache().isTimed()
                            ? request.timedTicks()
                            : request.ticksByInterval().getOrDefault(interval, new Ticks()),
                    request.traceStart()));
        }
        return tally.drain();
    }

    Counts countsOf(String scenario) {
        return counts.get(scenario);
    }

    /** Over all scenarios. */
    long sumOf(Counter counter) {
        return counts.values().stream()
                .mapToLong(own -> own.byProxy().sum()[counter.ordinal()])
                .sum();
    }

    /** Asserts every figure of the results, in all of its breakdowns. */
    void assertEquals(Results results) {
        assertEqualsAsInVersion1(results);
        for (ScenarioResult job : results.scenarios()) {
            assertThat(job.traffic().links().stream()
                            .map(link -> Counts.pair(link.sender(), link.receiver()) + Arrays.toString(sumsOf(link))))
                    .as(job.name())
                    .containsExactlyElementsOf(counts.get(job.name()).traffic().all().entrySet().stream()
                            .map(pair -> pair.getKey() + Arrays.toString(pair.getValue()))
                            .toList());
            assertThat(job.classes().stream()
                            .mapToLong(ScenarioResult.ByClass::responseMicros)
                            .sum())
                    .as(job.name())
                    .isEqualTo(job.count("response_micros"));
        }
    }

    private static long[] sumsOf(TrafficResult.Link link) {
        return new long[] {link.queries(), link.replies(), link.updates(), link.updateBytes(), link.forwards()};
    }

    /** Leaves out the breakdowns that state of version 1 does not have, but not that the traffic adds up. */
    void assertEqualsAsInVersion1(Results results) {
        assertThat(results.scenarios()).hasSize(counts.size());
        for (ScenarioResult job : results.scenarios()) {
            Counts loop = counts.get(job.name());
            String name = job.name() + " " + job.settings();
            assertThat(job.proxies().stream().map(proxy -> Arrays.toString(proxy.counts())))
                    .as(name)
                    .containsExactlyElementsOf(IntStream.range(0, job.proxies().size())
                            .mapToObj(proxy -> Arrays.toString(loop.byProxy().get(proxy)))
                            .toList());
            assertThat(job.timeline().stream()
                            .map(window ->
                                    window.start().longValue() * Units.SECOND + Arrays.toString(window.counts())))
                    .as(name)
                    .containsExactlyElementsOf(loop.byWindow().all().entrySet().stream()
                            .map(window -> window.getKey() + Arrays.toString(window.getValue()))
                            .toList());
            assertThat(job.nodes().stream()
                            .map(node -> List.of(node.forwards(), node.messages(), node.served())
                                    .toString()))
                    .as(name)
                    .containsExactlyElementsOf(IntStream.range(0, job.nodes().size())
                            .mapToObj(node -> Arrays.toString(loop.byNode().get(node)))
                            .toList());
            assertThat(job.served().stream().map(pair -> Counts.pair(pair.asker(), pair.server()) + "=" + pair.hits()))
                    .as(name)
                    .containsExactlyElementsOf(loop.served().all().entrySet().stream()
                            .map(pair -> pair.getKey() + "=" + pair.getValue()[0])
                            .toList());
            for (Traffic kind : Traffic.values()) {
                assertThat(job.traffic().links().stream()
                                .mapToLong(link -> sumsOf(link)[kind.ordinal()])
                                .sum())
                        .as(name + " " + kind)
                        .isEqualTo(job.count(kind.sum().column()));
            }
            assertThat(job.classes().stream().map(ScenarioResult.ByClass::remoteHitBytes))
                    .as(name)
                    .containsExactlyElementsOf(loop.byClass().all().values().stream()
                            .map(row -> row[Outcome.COUNT + Outcome.REMOTE_HIT.ordinal()])
                            .toList());
            assertThat(job.responseTimes().stream().map(ScenarioResult.Bucket::requests))
                    .as(name)
                    .containsExactlyElementsOf(loop.responseTimes().buckets().values());
            assertThat(job.count("summary_bytes_per_proxy"))
                    .as(name)
                    .isEqualTo(loop.summaryMemory().sum()[0] / job.proxies().size());
        }
    }
}
