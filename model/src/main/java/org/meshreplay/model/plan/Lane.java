package org.meshreplay.model.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.meshreplay.model.lookup.Scheme;

/**
 * The lookups of one split stage that one task settles from one stream of misses and losses.
 *
 * @param shard which objects the stream has, of {@code shards} equal parts
 */
public record Lane(int task, int shard, int shards, List<Member> members) {
    /**
     * Spreads a stage's lookups. Those that depend only on their object are sharded over all tasks. Each of the others
     * needs the whole stream, at the task that has its state.
     */
    public static List<Lane> spread(Stage stage, int tasks, IntUnaryOperator taskOfMember) {
        List<Member> sharded = new ArrayList<>();
        SortedMap<Integer, List<Member>> whole = new TreeMap<>();
        for (Member member : stage.lookups()) {
            if (tasks > 1 && member.scenario().scheme().coupling() == Scheme.Coupling.BY_OBJECT) {
                sharded.add(member);
            } else {
                whole.computeIfAbsent(taskOfMember.applyAsInt(member.number()), task -> new ArrayList<>())
                        .add(member);
            }
        }
        List<Lane> lanes = new ArrayList<>();
        for (int task = 0; task < tasks && !sharded.isEmpty(); task++) {
            lanes.add(new Lane(task, task, tasks, sharded));
        }
        whole.forEach((task, members) -> lanes.add(new Lane(task, 0, 1, members)));
        return lanes;
    }

    /** Uses the last bits of the signature, since tables place rows by the first. */
    public static int shardOf(long low, int shards) {
        return (int) (((low & 0xFFFF) * shards) >>> 16);
    }

    /** The piece of a lane's holder index, by bits that neither shards nor tables use. */
    public static int pieceOf(long low, int pieces) {
        return (int) (((low >>> 16 & 0xFFFF) * pieces) >>> 16);
    }
}
