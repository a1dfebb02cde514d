package org.meshreplay.job.run;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.runtime.jobmanager.HighAvailabilityMode;
import org.meshreplay.job.Location;
import org.meshreplay.job.graph.JobSettings;
import org.meshreplay.job.graph.SavedState;
import org.meshreplay.model.InputException;

/** Finds the state that a job starts from, which its study must be fitted to. */
final class Resumption {
    /** What the Flink Kubernetes Operator puts in place of a path when it means the job's last checkpoint. */
    private static final String LAST_STATE = "KUBERNETES_OPERATOR_LAST_STATE";

    private Resumption() {}

    /** Returns the state, if there is any, and adds to {@code flink} the settings that make Flink restore it. */
    static Optional<SavedState.Point> find(RunSettings run, Map<String, String> flink) throws IOException {
        Configuration given = Configuration.fromMap(flink);
        String path = given.get(StateRecoveryOptions.SAVEPOINT_PATH);
        SavedState state = new SavedState(run.out());
        Optional<SavedState.Point> point;
        if (path == null) {
            point = run.resume() ? state.latest() : Optional.empty();
        } else if (path.equals(LAST_STATE)) {
            point = Optional.of(
                    latest(state, flink)
                            .orElseThrow(
                                    () -> new InputException(
                                            JobSettings.RESUME_PATH,
                                            "the Kubernetes operator asks for the job's last state, and "
                                                    + state.folder() + " has none",
                                            "Give the job the --out that it had, or deploy it with `upgradeMode: stateless` to start a new run.")));
            flink.putAll(point.get().settings());
        } else if (HighAvailabilityMode.isHighAvailabilityModeActivated(given)
                && !Location.of(path).exists()) {
            // After a failover the path is still that of the first start, and may be long gone. Flink then has a newer
            // checkpoint of its own; if it has none, it refuses the path itself.
            point = latest(state, flink);
            return point.isPresent() ? point : Optional.of(SavedState.Point.at(Location.of(path)));
        } else {
            point = Optional.of(SavedState.Point.at(Location.of(path)));
        }
        point.ifPresent(found -> found.settings().forEach(flink::putIfAbsent));
        return point;
    }

    private static Optional<SavedState.Point> latest(SavedState state, Map<String, String> flink) throws IOException {
        String elsewhere = flink.get(JobSettings.CHECKPOINT_FOLDER);
        return elsewhere == null ? state.latest() : state.latestWith(Location.of(elsewhere));
    }
}
