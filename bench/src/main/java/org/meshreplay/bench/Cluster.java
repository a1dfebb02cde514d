package org.meshreplay.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.meshreplay.job.Location;
import org.meshreplay.job.Ports;
import org.meshreplay.testing.FlinkSetUp;

/** A standalone Flink cluster on loopback, with two TaskManagers of two slots each. */
final class Cluster implements AutoCloseable {
    private final Workbench bench;
    private final FlinkSetUp setUp;
    private final Watched jobManager;
    private final Watched[] taskManagers = new Watched[2];

    Cluster(Workbench bench) throws IOException {
        this.bench = bench;
        Location.of(bench.resolve("flink").toString()).delete();
        setUp = new FlinkSetUp(bench.resolve("flink"), Workbench.LIBRARIES.resolve("flink") + "/*", Ports.free());
        setUp.writeConfiguration(Ports.free(), "");
        jobManager = start("jobmanager", FlinkSetUp.SESSION_MANAGER);
        for (int number = 0; number < taskManagers.length; number++) {
            taskManagers[number] = start("taskmanager-" + number, FlinkSetUp.TASK_MANAGER);
        }
        for (int tries = 0; rest("/overview").path("taskmanagers").asInt() < taskManagers.length; tries++) {
            if (!jobManager.runsAfter(200) || tries == 1_000) {
                close();
                throw new IOException("The cluster did not start:\n" + jobManager.output());
            }
        }
    }

    /** The command that submits a study with an empty results folder, and waits for it. */
    List<String> submit(String study, Object... more) throws IOException {
        List<String> command = new ArrayList<>(bench.run(study, more));
        command.set(1, "submit");
        command.addAll(List.of("--cluster", setUp.address()));
        return command;
    }

    /** Sends SIGKILL to one, and starts another in its place. */
    void replaceTaskManager(int number) throws IOException {
        taskManagers[number].kill();
        taskManagers[number] = start("taskmanager-" + number, FlinkSetUp.TASK_MANAGER);
    }

    JsonNode rest(String path) {
        return Rest.get(setUp.restPort(), path);
    }

    void awaitJobs() {
        boolean running = true;
        while (running) {
            running = jobManager.runsAfter(500)
                    && rest("/overview").path("jobs-running").asInt() > 0;
        }
    }

    double jobManagersProcessorSeconds() {
        return jobManager.runsAfter(0) ? jobManager.processorSeconds() : Double.NaN;
    }

    @Override
    public void close() {
        Stream.concat(Stream.of(jobManager), Stream.of(taskManagers)).forEach(Watched::kill);
    }

    private Watched start(String name, String mainClass) throws IOException {
        return bench.startBeside(
                name,
                setUp.command(
                        List.of("-Xmx1500m", "-XX:TieredStopAtLevel=1"), mainClass, "--configDir", setUp.folder()));
    }
}
