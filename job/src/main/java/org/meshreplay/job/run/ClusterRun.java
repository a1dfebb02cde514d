package org.meshreplay.job.run;

import java.net.UnknownHostException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.client.deployment.StandaloneClusterId;
import org.apache.flink.client.program.rest.RestClusterClient;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.runtime.rest.messages.EmptyRequestBody;
import org.apache.flink.runtime.rest.messages.JobExceptionsHeaders;
import org.apache.flink.runtime.rest.messages.job.JobExceptionsMessageParameters;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.meshreplay.connectors.trace.Passes;
import org.meshreplay.job.Location;
import org.meshreplay.job.graph.ReplayGraph;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.InputException;
import org.meshreplay.model.lookup.SchemeProvider;
import org.meshreplay.model.policy.PolicyProvider;

/** Submits a study to a Flink session cluster. Its trace and its results folder must have the same paths there. */
public final class ClusterRun {
    private static final Pattern ADDRESS = Pattern.compile("(?:http://)?\\[?([^\\s/\\[\\]]+?)]?:(\\d{1,5})/?");
    private static final int PATIENCE_SECONDS = 10;
    private static final String FLAG = "--cluster";

    private ClusterRun() {}

    /** Returns the results, or nothing if the job is left to run. */
    public static Optional<Results> submit(
            Study study, RunSettings run, String cluster, boolean detach, RunListener listener) throws Exception {
        Matcher address = ADDRESS.matcher(cluster);
        if (!address.matches() || Integer.parseInt(address.group(2)) > 0xFFFF) {
            throw new InputException(
                    FLAG,
                    "`" + cluster + "` is not HOST:PORT",
                    "Give the JobManager's REST address, such as localhost:8081.");
        }
        Map<String, String> flink = new HashMap<>(run.flink());
        flink.putAll(Map.of(
                "execution.target",
                "remote",
                "rest.address",
                address.group(1),
                "rest.port",
                address.group(2),
                "execution.attached",
                "false"));
        flink.merge("pipeline.jars", jars(), (given, own) -> own + ";" + given);
        requireSlots(flink, cluster, run.parallelism());
        Passes passes =
                new ClusterPasses(() -> new StreamExecutionEnvironment(Configuration.fromMap(flink)), run, listener);
        Launch launch = Launch.prepare(
                study, new RunSettings(run.out(), run.parallelism(), run.resume(), flink), null, passes, listener);
        StreamExecutionEnvironment env = new StreamExecutionEnvironment(launch.settings());
        new ReplayGraph(env, launch.replay(), run.out()).build(UnaryOperator.identity());
        launch.setEarlierStateAside(listener);
        listener.starting();
        JobClient job = env.executeAsync();
        listener.note("Submitted job " + job.getJobID() + ". It writes its results to " + run.out()
                + " itself, so this client may leave.");
        if (detach) {
            return Optional.empty();
        }
        try (RestClusterClient<StandaloneClusterId> client = clientOf(flink)) {
            new JobWatch(job, launch, listener, () -> lastFailureOf(job, client)).await();
        }
        Location results = run.out().resolve(Results.FILE);
        if (!results.exists()
                || !Results.read(results)
                        .run()
                        .equals(launch.replay().manifest().run())) {
            listener.note("The job has ended. Its results are in " + run.out()
                    + " as the cluster sees it, which is not shared with this machine.");
            return Optional.empty();
        }
        return Optional.of(Results.read(results));
    }

    /** Flink's client would retry an absent cluster for minutes, and its scheduler wait as long for missing slots. */
    private static void requireSlots(Map<String, String> flink, String cluster, int parallelism) throws Exception {
        int free;
        try (RestClusterClient<StandaloneClusterId> client = clientOf(flink)) {
            free = client.getClusterOverview()
                    .get(PATIENCE_SECONDS, TimeUnit.SECONDS)
                    .getNumSlotsAvailable();
        } catch (ExecutionException | TimeoutException | UnknownHostException unanswered) {
            throw new InputException(
                    FLAG,
                    "no Flink cluster answered at " + cluster,
                    "Check that its JobManager runs, and that this is its REST port, usually 8081.");
        }
        // A cluster with no slots at all may be one that starts TaskManagers on demand.
        if (free > 0 && free < parallelism) {
            throw new InputException(
                    "--parallelism",
                    "the job needs " + parallelism + " slots, and " + cluster + " has " + free + " free",
                    "Lower it, or add TaskManagers.");
        }
    }

    /** A client that asks only once. */
    private static RestClusterClient<StandaloneClusterId> clientOf(Map<String, String> flink) throws Exception {
        Configuration once = Configuration.fromMap(flink);
        once.setString("rest.retry.max-attempts", "0");
        return new RestClusterClient<>(once, StandaloneClusterId.getInstance());
    }

    private static CompletableFuture<String> lastFailureOf(JobClient job, RestClusterClient<?> client) {
        JobExceptionsMessageParameters ofJob = new JobExceptionsMessageParameters();
        ofJob.jobPathParameter.resolve(job.getJobID());
        return client.sendRequest(JobExceptionsHeaders.getInstance(), ofJob, EmptyRequestBody.getInstance())
                .thenApply(failures -> failures.getExceptionHistory().getEntries().stream()
                        .findFirst()
                        .map(newest -> newest.getStacktrace())
                        .orElse(""));
    }

    /** The job jar, and those of any schemes and policies from elsewhere. */
    private static String jars() {
        return Stream.of(
                        Stream.of(ClusterRun.class),
                        ServiceLoader.load(SchemeProvider.class).stream().map(ServiceLoader.Provider::type),
                        ServiceLoader.load(PolicyProvider.class).stream().map(ServiceLoader.Provider::type))
                .<Class<?>>flatMap(types -> types)
                .map(type ->
                        type.getProtectionDomain().getCodeSource().getLocation().toString())
                .distinct()
                .collect(Collectors.joining(";"));
    }
}
