package org.meshreplay.job.results;

import java.io.IOException;
import java.util.UUID;
import org.meshreplay.job.Location;
import org.meshreplay.model.Internal;

/** The folders in which the passes before a replay on a cluster leave files for it. Each start of a job has its own. */
@Internal
public final class SurveyFiles {
    private SurveyFiles() {}

    public static Location newFolder(Location out) {
        return all(out).resolve(UUID.randomUUID().toString());
    }

    /** A job that has ended or stopped needs none of them any more. Resuming it surveys the trace again. */
    public static void remove(Location out) throws IOException {
        all(out).delete();
    }

    private static Location all(Location out) {
        return out.resolve(".survey");
    }
}
