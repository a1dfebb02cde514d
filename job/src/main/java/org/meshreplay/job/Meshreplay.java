package org.meshreplay.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.run.LocalRun;
import org.meshreplay.job.run.RunListener;
import org.meshreplay.job.run.RunSettings;
import org.meshreplay.job.study.Study;

/**
 * Runs studies from Java, on an embedded Flink. Schemes and policies on the class path take part through
 * {@link SchemeProvider} and {@link PolicyProvider}.
 */
public final class Meshreplay {
    private Meshreplay() {}

    /**
     * Runs a study to its end, as {@code meshreplay run} does.
     *
     * @param out the folder for the result files
     * @param overrides each {@code KEY=VALUE}, as for {@code --set}
     * @throws InputException for a fault in the study or its trace
     */
    public static Results run(Path study, Path out, String... overrides) throws IOException {
        return LocalRun.run(
                Study.read(study.toString(), List.of(overrides)),
                RunSettings.into(Location.of(out.toString())),
                RunListener.SILENT);
    }

    /** Reads the results of an earlier run, of this or any earlier release. */
    public static Results results(Path out) throws IOException {
        return Results.read(Location.of(out.toString()).resolve(Results.FILE));
    }
}
