package org.meshreplay.job.cli;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.meshreplay.connectors.trace.Passes;
import org.meshreplay.job.Location;
import org.meshreplay.job.graph.JobSettings;
import org.meshreplay.job.graph.ReplayGraph;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.SurveyFiles;
import org.meshreplay.job.run.ClusterPasses;
import org.meshreplay.job.run.Launch;
import org.meshreplay.job.run.RunListener;
import org.meshreplay.job.run.RunSettings;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.InputException;
import picocli.CommandLine;

/** The job jar's entry point, for {@code flink run} and application mode. It takes the arguments of {@code run}. */
public final class JobMain {
    private JobMain() {}

    /** Never exits the JVM, which in application mode is the JobManager's. */
    public static void main(String[] words) throws Exception {
        StudyArguments arguments = new StudyArguments();
        new CommandLine(arguments).setExpandAtFiles(false).parseArgs(words);
        Study study = arguments.study();
        if (arguments.out == null && study.output().dir() == null) {
            throw new InputException(
                    "--out",
                    "a job on a cluster needs a results folder that all its machines share",
                    "Give --out, or output.dir in the study.");
        }
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
        Map<String, String> ofCluster = new HashMap<>(env.getConfiguration().toMap());
        // Checkpoints stay with the results, where --resume looks for them.
        ofCluster.remove(JobSettings.CHECKPOINT_FOLDER);
        RunSettings settings = arguments.settings(study, env.getParallelism(), ofCluster);
        Terminal terminal = new Terminal(System.out, System.out, false);
        RunListener listener = new ProgressBar(terminal, null);
        Passes passes = ClusterPasses.arePossibleIn(env)
                ? new ClusterPasses(StreamExecutionEnvironment::getExecutionEnvironment, settings, listener)
                : Passes.keepingFilesIn(SurveyFiles.newFolder(settings.out()).uri());
        Launch launch = Launch.prepare(study, settings, null, passes, listener);
        env.configure(launch.settings());
        new ReplayGraph(env, launch.replay(), settings.out()).build(UnaryOperator.identity());
        // With high availability this method runs again after a failover, while the job's checkpoints must stay.
        if (launch.settings().getString("high-availability.type", "none").equalsIgnoreCase("none")) {
            launch.setEarlierStateAside(listener);
        }
        boolean waited = env.execute().isJobExecutionResult();
        Location results = settings.out().resolve(Results.FILE);
        if (waited
                && results.exists()
                && Results.read(results).run().equals(launch.replay().manifest().run())) {
            ClosingTable.print(Results.read(results), settings.out(), terminal);
        }
    }
}
