package org.meshreplay.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The configuration and command lines of a standalone Flink cluster on loopback, whose processes have Flink's jars and not ours.
 *
 * @param folder holds its configuration and temporary files
 */
public record FlinkSetUp(Path folder, String classPath, int restPort) {
    public static final String SESSION_MANAGER =
            "org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint";
    public static final String TASK_MANAGER = "org.apache.flink.runtime.taskexecutor.TaskManagerRunner";

    /** {@code more} is further lines of YAML. */
    public void writeConfiguration(int rpcPort, String more) throws IOException {
        Files.writeString(
                Files.createDirectories(folder).resolve("config.yaml"),
                """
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
                """.formatted(rpcPort, restPort, folder) + more);
    }

    public String address() {
        return "127.0.0.1:" + restPort;
    }

    public List<String> command(List<String> javaOptions, String mainClass, Object... arguments) {
        return Stream.of(
                        Stream.of(Path.of(System.getProperty("java.home"), "bin", "java")),
                        javaOptions.stream(),
                        Stream.of(
                                "-XX:+UseSerialGC",
                                "--add-opens",
                                "java.base/java.util=ALL-UNNAMED",
                                "--add-opens",
                                "java.base/java.lang=ALL-UNNAMED",
                                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                                "-cp",
                                classPath,
                                mainClass),
                        Stream.of(arguments))
                .flatMap(words -> words.map(Object::toString))
                .toList();
    }
}
