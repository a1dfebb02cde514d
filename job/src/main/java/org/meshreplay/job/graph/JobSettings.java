package org.meshreplay.job.graph;

import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.util.TimeUtils;
import org.meshreplay.job.Location;
import org.meshreplay.job.plan.Replay;
import org.meshreplay.model.Internal;
import org.meshreplay.state.store.StateKeys;

/** The job's Flink settings: those that exact counts depend on, and defaults that a cluster's own settings override. */
public final class JobSettings {
    public static final String CHECKPOINT_INTERVAL = "execution.checkpointing.interval";
    public static final String CHECKPOINT_FOLDER = "execution.checkpointing.dir";
    public static final String RESUME_PATH = "execution.state-recovery.path";

    /** Flink allows no less. */
    public static final long SHORTEST_INTERVAL_MILLIS = 10;

    private JobSettings() {}

    /** The settings of a job that writes to {@code out}, given those of its user and its cluster. */
    public static Configuration of(Replay replay, Location out, Map<String, String> given) {
        Map<String, String> settings = new HashMap<>(defaults(replay, new SavedState(out)));
        settings.putAll(given);
        settings.putAll(required());
        // Without a pause, a checkpoint that takes longer than the interval would be followed at once by the next.
        settings.putIfAbsent(
                "execution.checkpointing.min-pause",
                TimeUtils.parseDuration(settings.get(CHECKPOINT_INTERVAL)).toMillis() / 2 + "ms");
        return Configuration.fromMap(settings);
    }

    /**
     * Makes checkpoints come often enough for output topics, whose records are lost unless a checkpoint commits them
     * within the {@code timeout} of their transaction. Returns what to tell the user, if it changed anything.
     */
    @Internal
    public static Optional<String> fitTransactions(Configuration settings, Duration timeout) {
        // The rest of the time is for the checkpoint itself.
        Duration longest = Duration.ofMillis(Math.max(SHORTEST_INTERVAL_MILLIS, timeout.toMillis() / 3));
        Duration interval = settings.get(CheckpointingOptions.CHECKPOINTING_INTERVAL);
        Duration pause = settings.get(CheckpointingOptions.MIN_PAUSE_BETWEEN_CHECKPOINTS);
        if (!interval.isZero() && interval.compareTo(longest) <= 0 && pause.compareTo(longest) <= 0) {
            return Optional.empty();
        }
        settings.set(CheckpointingOptions.CHECKPOINTING_INTERVAL, longest);
        settings.set(CheckpointingOptions.MIN_PAUSE_BETWEEN_CHECKPOINTS, longest.dividedBy(2));
        return Optional.of(String.format(
                Locale.ROOT,
                "Checkpoints come every %.1f seconds, since the brokers abort the output's transactions after %.1f.",
                longest.toMillis() / 1e3,
                timeout.toMillis() / 1e3));
    }

    private static Map<String, String> required() {
        return Map.of(
                "execution.runtime-mode", "STREAMING",
                "execution.checkpointing.mode", "EXACTLY_ONCE",
                "execution.checkpointing.unaligned.enabled", "false",
                "execution.checkpointing.max-concurrent-checkpoints", "1",
                // An edited study may drop a sink. The manifest guards all other state.
                "execution.state-recovery.ignore-unclaimed-state", "true",
                "pipeline.max-parallelism", Integer.toString(StateKeys.KEY_GROUPS),
                "pipeline.object-reuse", "true",
                "pipeline.generic-types", "false",
                "state.backend.type", "rocksdb");
    }

    private static Map<String, String> defaults(Replay replay, SavedState state) {
        Map<String, String> settings = new HashMap<>(Map.of(
                "pipeline.name",
                "meshreplay",
                CHECKPOINT_INTERVAL,
                "30s",
                "execution.checkpointing.timeout",
                "1h",
                "execution.checkpointing.incremental",
                "true",
                CHECKPOINT_FOLDER,
                state.checkpoints().path().toString(),
                "execution.checkpointing.savepoint-dir",
                state.savepoints().path().toString(),
                "execution.checkpointing.externalized-checkpoint-retention",
                "RETAIN_ON_CANCELLATION",
                // Signatures are random bits, which do not compress.
                "state.backend.rocksdb.compression.per.level",
                "NO_COMPRESSION",
                "restart-strategy.type",
                "exponential-delay",
                "restart-strategy.exponential-delay.max-backoff",
                "30s"));
        settings.putAll(RareCompactions.SETTINGS);
        // Flink restores broadcast state byte by byte. Only the decompressor puts a buffer between that and the file.
        settings.put("execution.checkpointing.snapshot-compression", "true");
        if (!replay.trace().isEndless()) {
            settings.put("restart-strategy.exponential-delay.attempts-before-reset-backoff", "8");
        }
        return settings;
    }
}
