package org.meshreplay.connectors.trace;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.plan.Lane;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Grouping;
import org.meshreplay.model.request.Requests;

/** Where the passes over a trace run that must come before its replay: in this process, or as jobs on a cluster. */
@Internal
public interface Passes {
    /** One part of a pass, such as a file. On a cluster, it and its result travel by Java's serialization. */
    interface Task<T> extends Serializable {
        /** Rows that are given to {@code shuffle} reach the reducer of their signature's shard. */
        T run(int index, Consumer<Requests> shuffle) throws IOException;
    }

    /** Takes all the rows of one shard of the objects. */
    interface Reducer<R> {
        void add(Requests rows);

        R result();
    }

    /** Starts the reducer of one of so many shards. */
    interface Reducers<R> extends Serializable {
        Reducer<R> start(int shards);
    }

    /** The tasks' results in order, and the reducers' in any. */
    record Outcome<T, R>(List<T> ofTasks, List<R> ofShards) {}

    /** Threads of this process, with a folder for temporary files if there is one. */
    static Passes here(@Nullable Path scratch) {
        return new ThreadPasses(scratch == null ? null : scratch.toUri());
    }

    /** Threads of this process, with a folder that a cluster shares. */
    static Passes keepingFilesIn(URI folder) {
        return new ThreadPasses(folder);
    }

    /** Runs {@code count} tasks side by side. With no {@code reducers}, they must not use their shuffle. */
    <T, R> Outcome<T, R> run(String name, int count, Task<T> task, @Nullable Reducers<R> reducers) throws IOException;

    /** A folder in which tasks may leave files for later passes and the replay; or null. */
    @Nullable
    URI folder();

    /** Runs a pass that cannot be divided. */
    default <T> T alone(String name, Task<T> task) throws IOException {
        return run(name, 1, task, null).ofTasks().get(0);
    }

    /** Passes on the rows of each shard that has any. */
    static void split(Requests rows, int shards, ObjIntConsumer<Requests> out) {
        long[] shardOfRow = new long[rows.count()];
        Arrays.setAll(shardOfRow, row -> Lane.shardOf(rows.get(Column.LOW, row), shards));
        Grouping byShard = Grouping.by(shardOfRow, rows.count(), shards);
        for (int shard = 0; shard < shards; shard++) {
            if (byShard.starts()[shard] < byShard.starts()[shard + 1]) {
                out.accept(rows.select(byShard.rows(), byShard.starts()[shard], byShard.starts()[shard + 1]), shard);
            }
        }
    }
}
