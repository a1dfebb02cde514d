package org.meshreplay.connectors.sink;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.meshreplay.model.count.Counter;
import org.meshreplay.model.lookup.MessageLog;
import org.meshreplay.model.option.Spelling;
import org.meshreplay.model.plan.Scenario;
import org.meshreplay.state.batch.MessageBatch;
import org.meshreplay.state.batch.RejectedLine;
import org.meshreplay.state.batch.WindowResult;

/** The tables of the job's streams. Each has the version of its format as its last column. */
public final class Tables {
    /** The version of every result file and record. Later ones may add columns, and never change or drop one. */
    public static final int FORMAT_VERSION = 1;

    public static final String VERSION_COLUMN = "format_version";

    private Tables() {}

    /** One scenario's counts in one window. */
    public record Windows(long windowMicros) implements Table<WindowResult> {
        @Override
        public List<String> columns() {
            return Stream.of(
                            Stream.of("scenario", "window_start", "window_end"),
                            Counter.ALL.stream().map(Counter::column),
                            Stream.of(VERSION_COLUMN))
                    .flatMap(names -> names)
                    .toList();
        }

        @Override
        public void rows(WindowResult window, Consumer<List<Object>> out) {
            List<Object> row = new ArrayList<>(List.of(
                    window.scenario(),
                    Table.seconds(window.startMicros()),
                    Table.seconds(window.startMicros() + windowMicros)));
            Arrays.stream(window.counts()).forEach(row::add);
            row.add(FORMAT_VERSION);
            out.accept(row);
        }
    }

    /** Every query, reply and update, given the scenarios by their members' numbers. */
    public record Messages(Map<Integer, Scenario> scenarios) implements Table<MessageBatch> {
        @Override
        public List<String> columns() {
            return List.of("scenario", "time", "kind", "from", "to", "bytes", VERSION_COLUMN);
        }

        @Override
        public void rows(MessageBatch batch, Consumer<List<Object>> out) {
            Scenario scenario = requireNonNull(scenarios.get(batch.member()));
            List<String> nodes = scenario.nodeNames();
            batch.copyTo((time, kind, from, to, bytes) -> out.accept(List.of(
                    scenario.name(),
                    Table.seconds(time),
                    Spelling.of(kind),
                    nodes.get(from),
                    to == MessageLog.GROUP ? "*" : nodes.get(to),
                    bytes,
                    FORMAT_VERSION)));
        }
    }

    /** Lines and records that were not replayed. */
    public record Rejections() implements Table<RejectedLine> {
        @Override
        public List<String> columns() {
            return List.of("input", "line", "cause", "text", VERSION_COLUMN);
        }

        @Override
        public void rows(RejectedLine rejected, Consumer<List<Object>> out) {
            out.accept(List.of(rejected.place(), rejected.line(), rejected.cause(), rejected.text(), FORMAT_VERSION));
        }
    }
}
