package org.meshreplay.dist;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.container.entrypoint.StandaloneApplicationClusterEntryPoint;
import org.meshreplay.job.Ports;

/** A standalone Flink cluster of real processes on loopback, which have Flink's jars and not ours. */
final class FlinkCluster implements AutoCloseable {
    static final Path JOB_JAR = Product.HOME.resolve("lib/meshreplay.jar");

    private final Path folder;
    private final int restPort;
    private final List<Started> processes = new ArrayList<>();

    FlinkCluster(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        restPort = Ports.free();
        Files.writeString(folder.resolve("config.yaml"), """
                jobmanager: {rpc.address: 127.0.0.1, rpc.port: %d, bind-host: 127.0.0.1, memory.process.size: 1g}
                rest: {address: 127.0.0.1, bind-address: 127.0.0.1, port: %d}
                heartbeat: {interval: 500, timeout: 30000}
                io.tmp.dirs: %s
                web.tmpdir: %<s
                taskmanager:
                  host: 127.0.0.1
                  bind-host: 127.0.0.1
                  numberOfTaskSlots: 2
                  load-balance.mode: SLOTS
                  cpu.cores: 1
                  memory:
                    framework: {heap.size: 128m, off-heap.size: 128m}
                    task: {heap.size: 512m, off-heap.size: 0m}
                    network: {min: 64m, max: 64m}
                    managed.size: 128m
                    jvm-metaspace.size: 256m
                    jvm-overhead: {min: 192m, max: 192m}
                """.formatted(Ports.free(), restPort, folder));
    }

    String address() {
        return "127.0.0.1:" + restPort;
    }

    Started startSessionManager() throws IOException {
        return java("org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint", "--configDir", folder);
    }

    /** As in the Docker image, the job jar lies in {@code usrlib}. */
    Started startApplication(Object... arguments) throws IOException {
        Files.copy(JOB_JAR, Files.createDirectories(folder.resolve("usrlib")).resolve("meshreplay.jar"));
        return java(
                StandaloneApplicationClusterEntryPoint.class.getName(),
                Stream.concat(
                                Stream.of("--configDir", folder, "--job-classname", "org.meshreplay.job.cli.JobMain"),
                                Stream.of(arguments))
                        .toArray());
    }

    Started startTaskManager() throws IOException {
        return java("org.apache.flink.runtime.taskexecutor.TaskManagerRunner", "--configDir", folder);
    }

    /** Runs Flink's own client, and returns what it printed. */
    String flink(Object... arguments) throws IOException {
        return java("org.apache.flink.client.cli.CliFrontend", arguments).expect(0);
    }

    /** An answer of the REST API; an empty one while the JobManager is not there. */
    JsonNode rest(String path) throws IOException {
        try (InputStream in = URI.create("http://" + address() + path).toURL().openStream()) {
            return new ObjectMapper().readTree(in);
        } catch (IOException notYet) {
            return new ObjectMapper().createObjectNode();
        }
    }

    @Override
    public void close() {
        processes.forEach(Started::close);
    }

    private Started java(String mainClass, Object... arguments) throws IOException {
        String container = StandaloneApplicationClusterEntryPoint.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .getPath();
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx768m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "--add-opens",
                "java.base/java.util=ALL-UNNAMED",
                "--add-opens",
                "java.base/java.lang=ALL-UNNAMED",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                "-cp",
                Product.HOME.resolve("lib/flink") + "/*" + File.pathSeparator + container,
                mainClass));
        Stream.of(arguments).map(Object::toString).forEach(command::add);
        Started started = new Started(folder, Map.of("FLINK_CONF_DIR", folder.toString()), command);
        processes.add(started);
        return started;
    }
}
