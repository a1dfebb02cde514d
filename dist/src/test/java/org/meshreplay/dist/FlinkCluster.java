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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.container.entrypoint.StandaloneApplicationClusterEntryPoint;
import org.meshreplay.job.Ports;
import org.meshreplay.testing.FlinkSetUp;

/** A standalone Flink cluster of real processes on loopback, which have Flink's jars and not ours. */
final class FlinkCluster implements AutoCloseable {
    static final Path JOB_JAR = Product.HOME.resolve("lib/meshreplay.jar");

    private final Path folder;
    private final FlinkSetUp setUp;
    private final List<Started> processes = new ArrayList<>();

    FlinkCluster(Path folder) throws IOException {
        this(folder, "");
    }

    /** {@code settings} is further lines of its configuration. Its processes also have the {@link ObjectStore}. */
    FlinkCluster(Path folder, String settings) throws IOException {
        this.folder = folder;
        String classPath = Stream.concat(
                        Stream.of(Product.HOME.resolve("lib/flink") + "/*"),
                        Stream.of(StandaloneApplicationClusterEntryPoint.class, ObjectStore.class)
                                .map(type -> type.getProtectionDomain()
                                        .getCodeSource()
                                        .getLocation()
                                        .getPath()))
                .collect(Collectors.joining(File.pathSeparator));
        setUp = new FlinkSetUp(folder, classPath, Ports.free());
        setUp.writeConfiguration(Ports.free(), settings);
    }

    String address() {
        return setUp.address();
    }

    Started startSessionManager() throws IOException {
        return java(FlinkSetUp.SESSION_MANAGER, "--configDir", folder);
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
        return java(FlinkSetUp.TASK_MANAGER, "--configDir", folder);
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
        List<String> command = setUp.command(List.of("-Xmx768m", "-XX:TieredStopAtLevel=1"), mainClass, arguments);
        Started started = new Started(folder, Map.of("FLINK_CONF_DIR", folder.toString()), command);
        processes.add(started);
        return started;
    }
}
