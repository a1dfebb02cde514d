package org.meshreplay.state.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Resolved;
import org.meshreplay.state.batch.Codec;
import org.meshreplay.state.batch.Packing;

/**
 * What a job's state stands for: the settings that it was built under, and the numbers that key it. It lies in every
 * checkpoint, so that an edited study can be fitted to the state, or refused.
 *
 * @param run tells one run's message files from another's
 * @param facts settings that no edit may change, as {@link Resolved} describes; version 1 left the defaults out
 * @param columns the number of each column that the source assigns, by a description of it
 * @param measures footprints and the like, which must stay as first measured although a topic grows
 */
public record Manifest(
        String run,
        Map<String, String> facts,
        Map<String, Integer> columns,
        Map<String, Long> measures,
        Map<String, Entry> scenarios,
        int nextUnit,
        int nextNumber)
        implements Serializable {
    /** The name of the operator state that holds it. */
    public static final String STATE = "manifest";

    /** Where a member's state is. */
    public record Seat(int number, int firstUnit, int summary) implements Serializable {}

    /**
     * One scenario.
     *
     * @param baseline the member without sharing that its speed-up is measured against, which may be itself
     */
    public record Entry(Map<String, String> settings, Seat own, Seat baseline) implements Serializable {}

    private static final Codec<Manifest> CODEC = new Codec<>() {
        @Override
        public void write(Manifest manifest, DataOutputView out) throws IOException {
            Packing.write(manifest.run, out);
            writeMap(manifest.facts, out);
            writeMap(manifest.columns, out);
            writeMap(manifest.measures, out);
            out.writeInt(manifest.scenarios.size());
            for (Map.Entry<String, Entry> scenario : new TreeMap<>(manifest.scenarios).entrySet()) {
                Packing.write(scenario.getKey(), out);
                writeMap(scenario.getValue().settings, out);
                for (Seat seat : List.of(scenario.getValue().own, scenario.getValue().baseline)) {
                    out.writeInt(seat.number);
                    out.writeInt(seat.firstUnit);
                    out.writeInt(seat.summary);
                }
            }
            out.writeInt(manifest.nextUnit);
            out.writeInt(manifest.nextNumber);
        }

        @Override
        public Manifest read(DataInputView in) throws IOException {
            String run = Packing.readText(in);
            Map<String, String> facts = readMap(in, text -> text);
            Map<String, Integer> columns = readMap(in, Integer::valueOf);
            Map<String, Long> measures = readMap(in, Long::valueOf);
            Map<String, Entry> scenarios = new TreeMap<>();
            for (int left = in.readInt(); left > 0; left--) {
                scenarios.put(Packing.readText(in), new Entry(readMap(in, text -> text), readSeat(in), readSeat(in)));
            }
            return new Manifest(run, facts, columns, measures, scenarios, in.readInt(), in.readInt());
        }
    };

    /** Only version 1 left the defaults out. */
    @Internal
    public boolean isOfVersion1() {
        return facts.values().stream().noneMatch(Resolved::isDefault);
    }

    public byte[] toBytes() {
        return StateFormat.encode(CODEC, this);
    }

    public static Manifest of(byte[] bytes) {
        return StateFormat.decode(CODEC, bytes);
    }

    /** Whether state that was written under one of the two is right for the other. */
    public boolean keysStateLike(Manifest other) {
        return Resolved.firstDifference(facts, other.facts).isEmpty()
                && assignedColumns().equals(other.assignedColumns())
                && scenarios.keySet().equals(other.scenarios.keySet())
                && scenarios.entrySet().stream()
                        .allMatch(
                                entry -> isLike(entry.getValue(), requireNonNull(other.scenarios.get(entry.getKey()))));
    }

    /** Numbers are given out in the order of the scenarios, whose settings say what each column holds. */
    private List<Integer> assignedColumns() {
        return columns.values().stream().filter(number -> number > 0).sorted().toList();
    }

    private static boolean isLike(Entry one, Entry other) {
        return one.own.equals(other.own)
                && one.baseline.equals(other.baseline)
                && Resolved.firstDifference(one.settings, other.settings).isEmpty();
    }

    private static Seat readSeat(DataInputView in) throws IOException {
        return new Seat(in.readInt(), in.readInt(), in.readInt());
    }

    private static void writeMap(Map<String, ?> map, DataOutputView out) throws IOException {
        out.writeInt(map.size());
        for (Map.Entry<String, ?> entry : new TreeMap<>(map).entrySet()) {
            Packing.write(entry.getKey(), out);
            Packing.write(entry.getValue().toString(), out);
        }
    }

    private static <T> Map<String, T> readMap(DataInputView in, Function<String, T> parser) throws IOException {
        Map<String, T> map = new TreeMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            map.put(Packing.readText(in), parser.apply(Packing.readText(in)));
        }
        return map;
    }
}
