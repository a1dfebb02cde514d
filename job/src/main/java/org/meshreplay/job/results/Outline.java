package org.meshreplay.job.results;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.sink.Table;
import org.meshreplay.connectors.sink.Tables;
import org.meshreplay.job.plan.Replay;
import org.meshreplay.job.study.Draft;
import org.meshreplay.model.count.Counter;
import org.meshreplay.model.count.Counts;
import org.meshreplay.model.count.Load;
import org.meshreplay.model.count.Rows;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.lookup.Settler;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.plan.Member;
import org.meshreplay.model.plan.Scenario;
import org.meshreplay.model.plan.Stage;
import org.meshreplay.model.request.RequestClass;
import org.meshreplay.model.scheme.Schemes;
import org.meshreplay.operators.totals.Totals;
import org.meshreplay.state.store.Manifest;

/** What is known of one scenario's results before the job runs. It turns the totals into them. */
record Outline(
        Member member,
        int baseline,
        boolean joined,
        String family,
        Map<String, String> swept,
        Map<String, Object> settings,
        Share sample)
        implements Serializable {
    static Outline of(Draft draft, Replay replay) {
        Manifest.Entry entry = replay.entryOf(draft.name());
        Stage stage = replay.plan().stages().stream()
                .filter(any -> any.firstUnit() == entry.own().firstUnit())
                .findFirst()
                .orElseThrow();
        Member member = stage.members().stream()
                .filter(any -> any.number() == entry.own().number())
                .findFirst()
                .orElseThrow();
        Map<String, Object> settings = new LinkedHashMap<>(draft.scheme().filledIn());
        settings.put("cache", new LinkedHashMap<>(draft.cache().filledIn()));
        return new Outline(
                member,
                entry.baseline().number(),
                stage.joined(),
                draft.family(),
                draft.swept(),
                settings,
                replay.encoding().sample());
    }

    ScenarioResult fill(Totals totals, Rows windows) {
        Scenario scenario = member.scenario();
        Fleet fleet = scenario.fleet();
        Counts counts = totals.countsOf(member.number());
        List<String> nodes = scenario.nodeNames();
        List<String> parties = fleet.size() <= Settler.MOST_PROXIES_PAIRED
                ? nodes
                : Stream.concat(fleet.groupNames().stream(), nodes.stream().skip(fleet.size()))
                        .toList();
        return new ScenarioResult(
                scenario.name(),
                family,
                swept,
                settings,
                row(totals),
                IntStream.range(0, fleet.size())
                        .mapToObj(proxy -> new ScenarioResult.Proxy(
                                nodes.get(proxy),
                                fleet.groupNames().get(fleet.groupOf(proxy)),
                                scenario.sizes().get(proxy),
                                counts.byProxy().get(proxy)))
                        .toList(),
                list(windows, (start, row) -> new ScenarioResult.Window(Table.seconds(start), row)),
                list(
                        counts.byClass(),
                        (number, row) -> new ScenarioResult.ByClass(
                                RequestClass.values()[number.intValue()].label(),
                                row[0],
                                row[1],
                                row[2],
                                row[3],
                                row[4],
                                row[5],
                                row[6])),
                IntStream.range(0, nodes.size())
                        .mapToObj(node -> load(
                                nodes.get(node),
                                counts.byProxy().get(node),
                                counts.byNode().get(node)))
                        .toList(),
                parties,
                list(
                        counts.served(),
                        (pair, hits) ->
                                new ScenarioResult.Served(Counts.askerOf(pair), Counts.serverOf(pair), hits[0])),
                counts.responseTimes().buckets().entrySet().stream()
                        .map(bucket -> new ScenarioResult.Bucket(Figures.millis(bucket.getKey()), bucket.getValue()))
                        .toList(),
                TrafficResult.of(scenario, counts));
    }

    private Map<String, @Nullable Object> row(Totals totals) {
        Scenario scenario = member.scenario();
        Counts counts = totals.countsOf(member.number());
        Figures figures = new Figures(counts.byProxy().sum());
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        row.put("scenario", scenario.name());
        row.putAll(figures.columns());
        boolean counted = figures.sum(Counter.REQUESTS) > 0;
        row.put(
                "median_response_ms",
                counted ? Figures.millis(counts.responseTimes().percentile(50)) : null);
        row.put(
                "p90_response_ms",
                counted ? Figures.millis(counts.responseTimes().percentile(90)) : null);
        row.put(
                "p99_response_ms",
                counted ? Figures.millis(counts.responseTimes().percentile(99)) : null);
        row.put(
                "speed_up",
                Figures.ratio(
                        new Figures(totals.countsOf(baseline).byProxy().sum()).sum(Counter.RESPONSE_MICROS),
                        figures.sum(Counter.RESPONSE_MICROS)));
        row.put(
                "summary_bytes_per_proxy",
                counts.summaryMemory().sum()[0] / scenario.fleet().size());
        row.put("scheme", settings.get(Schemes.OPTION.key()));
        row.put("proxies", (long) scenario.fleet().size());
        row.put(
                "cache_bytes",
                Stream.concat(scenario.cacheSizes().stream(), scenario.scheme().ownCacheSizes().stream())
                        .mapToLong(Long::longValue)
                        .sum());
        row.put("plan", joined ? "joined" : "split");
        long from = totals.countedFrom(member.number());
        row.put("counted_from", from < 0 ? null : Table.seconds(from));
        row.put("estimate", !sample.equals(Share.WHOLE));
        row.put("sample", BigDecimal.valueOf(sample.fraction()).stripTrailingZeros());
        Figures.LATER.forEach(counter -> row.put(counter.column(), row.remove(counter.column())));
        row.put(Tables.VERSION_COLUMN, (long) Tables.FORMAT_VERSION);
        return row;
    }

    private static ScenarioResult.NodeLoad load(String node, long[] counts, long[] load) {
        return new ScenarioResult.NodeLoad(
                node,
                counts[Counter.REQUESTS.ordinal()],
                load[Load.FORWARDS.ordinal()],
                load[Load.MESSAGES.ordinal()],
                load[Load.SERVED.ordinal()]);
    }

    private static <T> List<T> list(Rows rows, BiFunction<Long, long[], T> convert) {
        return rows.all().entrySet().stream()
                .map(row -> convert.apply(row.getKey(), row.getValue()))
                .toList();
    }
}
