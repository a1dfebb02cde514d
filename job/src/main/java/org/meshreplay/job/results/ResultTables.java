package org.meshreplay.job.results;

import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.meshreplay.connectors.sink.CsvLines;
import org.meshreplay.connectors.sink.Tables;
import org.meshreplay.model.count.Counter;
import org.meshreplay.model.option.Spelling;

/** The CSV files of a run. Each starts with {@code scenario} and ends with the format's version. */
enum ResultTables {
    RESULTS(List.of()) {
        @Override
        List<String> header(Results results) {
            return List.copyOf(results.scenarios().get(0).row().keySet());
        }

        @Override
        Stream<Stream<?>> cells(ScenarioResult scenario) {
            return Stream.of(scenario.row().values().stream()
                    .skip(1)
                    .limit(scenario.row().size() - 2L));
        }
    },
    PROXIES(withFigures("proxy", "group", "cache_bytes")) {
        @Override
        Stream<Stream<?>> cells(ScenarioResult scenario) {
            return scenario.proxies().stream()
                    .map(proxy -> figuresAfter(proxy.counts(), proxy.name(), proxy.group(), proxy.cacheBytes()));
        }
    },
    TIMELINE(withFigures("window_start")) {
        @Override
        Stream<Stream<?>> cells(ScenarioResult scenario) {
            return scenario.timeline().stream().map(ResultTables::cellsOf);
        }
    },
    CLASSES(List.of(
            "class",
            "requests",
            "local_hits",
            "remote_hits",
            "origin_fetches",
            "bytes",
            "local_hit_bytes",
            "remote_hit_bytes",
            "response_micros")) {
        @Override
        Stream<Stream<?>> cells(ScenarioResult scenario) {
            return scenario.classes().stream()
                    .map(own -> Stream.of(
                            own.name(),
                            own.localHits() + own.remoteHits() + own.originFetches(),
                            own.localHits(),
                            own.remoteHits(),
                            own.originFetches(),
                            own.localHitBytes() + own.remoteHitBytes() + own.originBytes(),
                            own.localHitBytes(),
                            own.remoteHitBytes(),
                            own.responseMicros()));
        }
    },
    NODES(List.of("node", "client_requests", "forwards_received", "messages_received", "remote_hits_served")) {
        @Override
        Stream<Stream<?>> cells(ScenarioResult scenario) {
            return scenario.nodes().stream()
                    .map(node ->
                            Stream.of(node.name(), node.requests(), node.forwards(), node.messages(), node.served()));
        }
    },
    SERVED(List.of("asker", "server", "remote_hits")) {
        @Override
        Stream<Stream<?>> cells(ScenarioResult scenario) {
            return scenario.served().stream()
                    .map(pair -> Stream.of(
                            scenario.parties().get(pair.asker()),
                            scenario.parties().get(pair.server()),
                            pair.hits()));
        }
    },
    TRAFFIC(List.of("sender", "receiver", "kind", "messages", "bytes")) {
        @Override
        Stream<Stream<?>> cells(ScenarioResult scenario) {
            TrafficResult traffic = scenario.traffic();
            return traffic.links().stream()
                    .flatMap(link -> link.byKind().stream()
                            .map(sum -> Stream.of(
                                    traffic.nameOf(link.sender()),
                                    traffic.nameOf(link.receiver()),
                                    sum.kind(),
                                    sum.messages(),
                                    sum.bytes())));
        }
    },
    RESPONSE_TIMES(List.of("response_ms", "requests")) {
        @Override
        Stream<Stream<?>> cells(ScenarioResult scenario) {
            return scenario.responseTimes().stream().map(bucket -> Stream.of(bucket.ms(), bucket.requests()));
        }
    };

    @SuppressWarnings("ImmutableEnumChecker") // It is one of List.of's.
    private final List<String> columns;

    ResultTables(List<String> columns) {
        this.columns = columns;
    }

    /** The cells of each of a scenario's rows, between the first and the last column. */
    abstract Stream<Stream<?>> cells(ScenarioResult scenario);

    List<String> header(Results results) {
        return framed("scenario", columns.stream(), Tables.VERSION_COLUMN).stream()
                .map(String::valueOf)
                .toList();
    }

    String fileName() {
        return Spelling.of(this) + ".csv";
    }

    void write(Results results, Writer out) throws IOException {
        out.write(CsvLines.of(header(results)));
        for (ScenarioResult scenario : results.scenarios()) {
            for (Iterator<Stream<?>> rows = cells(scenario).iterator(); rows.hasNext(); ) {
                out.write(CsvLines.of(framed(scenario.name(), rows.next(), results.formatVersion())));
            }
        }
    }

    /** One line of {@link #TIMELINE}. */
    static String lineOf(String scenario, ScenarioResult.Window window) {
        return CsvLines.of(framed(scenario, cellsOf(window), Tables.FORMAT_VERSION));
    }

    private static Stream<?> cellsOf(ScenarioResult.Window window) {
        return figuresAfter(window.counts(), window.start());
    }

    private static List<?> framed(Object first, Stream<?> cells, Object last) {
        return Stream.<Object>concat(Stream.<Object>concat(Stream.of(first), cells), Stream.of(last))
                .toList();
    }

    private static List<String> withFigures(String... first) {
        return Stream.concat(Stream.of(first), new Figures(new long[Counter.COUNT]).columns().keySet().stream())
                .toList();
    }

    private static Stream<?> figuresAfter(long[] counts, Object... first) {
        return Stream.concat(Stream.of(first), new Figures(counts).columns().values().stream());
    }
}
