package org.meshreplay.job.graph;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.memory.DataInputViewStreamWrapper;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.runtime.checkpoint.OperatorState;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.checkpoint.metadata.CheckpointMetadata;
import org.apache.flink.runtime.state.CompressibleFSDataInputStream;
import org.apache.flink.runtime.state.OperatorBackendSerializationProxy;
import org.apache.flink.runtime.state.OperatorStateHandle;
import org.apache.flink.runtime.state.SnappyStreamCompressionDecorator;
import org.apache.flink.runtime.state.UncompressedStreamCompressionDecorator;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.Location;
import org.meshreplay.job.results.ResultFiles;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;
import org.meshreplay.state.store.Manifest;

/** The checkpoints and savepoints in a results folder. */
public record SavedState(Location out) {
    private static final String METADATA = "_metadata";
    private static final int FIRST_BYTE_OF_SNAPPY = 0xFF;

    /**
     * A checkpoint or savepoint.
     *
     * @param manifest null if the job had finished its totals when it was taken
     */
    public record Point(
            Location location, long id, @Nullable Manifest manifest) {
        /** Reads the one at a path that the user gave. */
        public static Point at(Location given) throws IOException {
            Location location = given.name().equals(METADATA) ? given.parent() : given;
            CheckpointMetadata metadata;
            try (DataInputStream in = new DataInputStream(new BufferedInputStream(location.resolve(METADATA)
                    .openOr("there is no savepoint here", "Name the folder that holds " + METADATA + ".")))) {
                metadata = Checkpoints.loadCheckpointMetadata(
                        in, SavedState.class.getClassLoader(), location.path().toString());
            } catch (IOException | IllegalArgumentException damaged) {
                throw new InputException(
                        location.toString(),
                        "the saved state cannot be read (" + damaged.getMessage() + ")",
                        "Resume from an earlier savepoint, or start a new run.");
            }
            return new Point(location, metadata.getCheckpointId(), manifestIn(metadata));
        }

        /** A job takes a checkpoint over, and removes it when it has a newer one. A savepoint stays the user's. */
        public Map<String, String> settings() {
            return Map.of(
                    JobSettings.RESUME_PATH,
                    location.path().toString(),
                    "execution.state-recovery.claim-mode",
                    location.name().startsWith("chk-") ? "CLAIM" : "NO_CLAIM");
        }
    }

    public Location folder() {
        return out.resolve("state");
    }

    Location checkpoints() {
        return folder().resolve("checkpoints");
    }

    public Location savepoints() {
        return folder().resolve("savepoints");
    }

    /** The newest that is complete. Ids go on rising when a job is resumed. */
    public Optional<Point> latest() throws IOException {
        return latestWith(checkpoints());
    }

    /** The same for a job that was told to put its checkpoints into {@code checkpoints}. */
    @Internal
    public Optional<Point> latestWith(Location checkpoints) throws IOException {
        List<Location> folders = new ArrayList<>(savepoints().list());
        for (Location job : checkpoints.list()) {
            folders.addAll(job.list());
        }
        List<Point> points = new ArrayList<>();
        for (Location folder : folders) {
            if (folder.resolve(METADATA).exists()) {
                points.add(Point.at(folder));
            }
        }
        return points.stream().max(Comparator.comparingLong(Point::id));
    }

    /**
     * Clears the way for a new run. State that could still be resumed is kept aside, in case the user only forgot to
     * say so, and its new place is returned.
     */
    public Optional<Location> setAside() throws IOException {
        boolean resumable;
        try {
            resumable = latest().isPresent();
        } catch (InputException unreadable) {
            resumable = true;
        }
        if (!resumable) {
            checkpoints().delete();
            ResultFiles.archiveOf(out).delete();
            return Optional.empty();
        }
        Location aside = out.resolve("state.previous");
        aside.delete();
        folder().moveTo(aside);
        return Optional.of(aside);
    }

    private static @Nullable Manifest manifestIn(CheckpointMetadata metadata) throws IOException {
        for (OperatorState operator : metadata.getOperatorStates()) {
            for (OperatorSubtaskState task : operator.getStates()) {
                for (OperatorStateHandle handle : task.getManagedOperatorState()) {
                    OperatorStateHandle.StateMetaInfo state =
                            handle.getStateNameToPartitionOffsets().get(Manifest.STATE);
                    if (state != null) {
                        return read(handle, state.getOffsets()[0]);
                    }
                }
            }
        }
        return null;
    }

    private static Manifest read(OperatorStateHandle handle, long offset) throws IOException {
        try (FSDataInputStream in = handle.openInputStream()) {
            new OperatorBackendSerializationProxy(SavedState.class.getClassLoader())
                    .read(new DataInputViewStreamWrapper(in));
            // Flink keeps to itself whether the states behind that header are compressed. Plain ones start with a
            // length.
            long start = in.getPos();
            boolean compressed = in.read() == FIRST_BYTE_OF_SNAPPY;
            in.seek(start);
            FSDataInputStream states = new CompressibleFSDataInputStream(
                    in,
                    compressed
                            ? SnappyStreamCompressionDecorator.INSTANCE
                            : UncompressedStreamCompressionDecorator.INSTANCE);
            states.seek(offset);
            return Manifest.of(
                    BytePrimitiveArraySerializer.INSTANCE.deserialize(new DataInputViewStreamWrapper(states)));
        }
    }
}
