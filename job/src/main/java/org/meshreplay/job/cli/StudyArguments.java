package org.meshreplay.job.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.Location;
import org.meshreplay.job.graph.JobSettings;
import org.meshreplay.job.run.RunSettings;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.InputException;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.option.Values;
import org.meshreplay.state.store.StateKeys;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that say which study to run and how, wherever it runs. */
final class StudyArguments {
    @Parameters(arity = "0..1", paramLabel = "STUDY.yaml", description = "The study.")
    @Nullable
    String file;

    @Option(
            names = "--trace",
            arity = "1..*",
            paramLabel = "FILE",
            description = "Logs, folders or globs to replay with no study: no sharing, ICP and Summary Cache at 10%%.")
    List<String> logs = new ArrayList<>();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Override a key of the study, such as cache.size=5%% or scenarios.bloom.update=5m.")
    List<String> overrides = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for results and checkpoints (default: output.dir, else results).")
    @Nullable
    String out;

    @Option(
            names = "--parallelism",
            paramLabel = "N",
            description = "How many tasks each stage has. It changes no count.")
    @Nullable
    String parallelism;

    @Option(
            names = "--checkpoint-interval",
            paramLabel = "TIME",
            description = "How often to checkpoint (default: 30s).")
    @Nullable
    String checkpointInterval;

    @Option(names = "--resume", description = "Go on from the newest checkpoint or savepoint in the results folder.")
    boolean resume;

    @Option(names = "-D", paramLabel = "KEY=VALUE", description = "A Flink setting.")
    Map<String, String> flink = new HashMap<>();

    Study study() throws IOException {
        return study(List.of());
    }

    /** {@code more} are overrides that follow the user's. */
    Study study(List<String> more) throws IOException {
        if ((file == null) == logs.isEmpty()) {
            throw new InputException(
                    "the command line",
                    file == null ? "there is neither a study nor --trace" : "there is both a study and --trace",
                    "Give one. To run a study on other logs, use --set trace.files=[...].");
        }
        List<String> all = Stream.concat(overrides.stream(), more.stream()).toList();
        return file == null ? Study.ofLogs(logs, "--trace", all) : Study.read(file, all);
    }

    /** Where the study was given, for messages. */
    String place() {
        return Objects.requireNonNullElse(file, "the command line");
    }

    /** {@code inherited} are Flink settings that the command line overrides. */
    RunSettings settings(Study study, int usualParallelism, Map<String, String> inherited) {
        Map<String, String> all = new HashMap<>(inherited);
        all.putAll(flink);
        if (checkpointInterval != null) {
            long millis =
                    Flags.parse("--checkpoint-interval", checkpointInterval, Values.POSITIVE_TIME) / Units.MILLISECOND;
            all.put(JobSettings.CHECKPOINT_INTERVAL, Math.max(JobSettings.SHORTEST_INTERVAL_MILLIS, millis) + "ms");
        }
        Location folder = out != null
                ? Location.of(out)
                : Objects.requireNonNullElse(study.output().dir(), Location.of("results"));
        return new RunSettings(
                folder,
                parallelism == null
                        ? usualParallelism
                        : Flags.parse("--parallelism", parallelism, Values.count(1, StateKeys.KEY_GROUPS)),
                resume,
                all);
    }
}
