package org.meshreplay.job.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.Uuid;
import org.meshreplay.job.Ports;
import org.meshreplay.model.Internal;

/** A real one-node Kafka broker on loopback. It is a process of its own, since its libraries clash with Flink's. */
public final class Broker implements AutoCloseable {
    /** The system property that names the folder of the broker's jars. */
    public static final String LIBRARIES = "meshreplay.broker";

    private static final String HOST = "127.0.0.1";
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private final Process process;
    private final int port;

    private Broker(Process process, int port) {
        this.process = process;
        this.port = port;
    }

    /**
     * Starts a broker, and returns when it takes requests. The topics in {@code folder} are kept from one start to the next.
     *
     * @param settings further broker settings; any listeners are added to its own
     */
    public static Broker start(int port, Path folder, Map<String, String> settings)
            throws IOException, InterruptedException {
        Ports.requireFree(HOST, port, "--port");
        Path properties = Files.createDirectories(folder).resolve("server.properties");
        Properties all = settingsFor(port, folder);
        settings.forEach((key, value) ->
                all.merge(key, value, (own, given) -> key.equals("listeners") ? own + "," + given : given));
        try (OutputStream out = Files.newOutputStream(properties)) {
            all.store(out, "Written anew at each start");
        }
        Path log = folder.resolve("broker.log");
        Files.deleteIfExists(log);
        if (!Files.exists(folder.resolve("data/meta.properties"))) {
            String cluster = Uuid.randomUuid().toString();
            if (java(
                                    log,
                                    "kafka.tools.StorageTool",
                                    "format",
                                    "--cluster-id",
                                    cluster,
                                    "--config",
                                    properties.toString())
                            .waitFor()
                    != 0) {
                throw new IOException("The broker's folder could not be formatted; see " + log);
            }
        }
        Broker broker = new Broker(java(log, "kafka.Kafka", properties.toString()), port);
        broker.awaitStart(log);
        return broker;
    }

    public String address() {
        return HOST + ":" + port;
    }

    public CompletableFuture<?> ended() {
        return process.onExit();
    }

    /** Ends the broker with SIGKILL, as a crash would. */
    @Internal
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** Shuts the broker down in good order, or by force if it takes too long. */
    @Override
    public void close() {
        process.destroy();
        process.onExit()
                .completeOnTimeout(process, PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .destroyForcibly()
                .onExit()
                .join();
    }

    private void awaitStart(Path log) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!Files.readString(log, ISO_8859_1).contains("Kafka Server started")) {
            if (process.waitFor(100, TimeUnit.MILLISECONDS) || System.nanoTime() > deadline) {
                close();
                throw new IOException("The broker did not start; see " + log);
            }
        }
    }

    private static Properties settingsFor(int port, Path folder) throws IOException {
        String controller = HOST + ":" + Ports.free();
        Properties settings = new Properties();
        settings.putAll(Map.of(
                "process.roles", "broker,controller",
                "node.id", "1",
                "controller.quorum.voters", "1@" + controller,
                "controller.listener.names", "CONTROLLER",
                "listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL",
                "listeners", "PLAINTEXT://" + HOST + ":" + port + ",CONTROLLER://" + controller,
                "log.dirs", folder.resolve("data").toAbsolutePath().toString(),
                // A misspelled topic should be an error, not an empty trace.
                "auto.create.topics.enable", "false",
                "transaction.state.log.min.isr", "1",
                "group.initial.rebalance.delay.ms", "0"));
        for (String internal : List.of("offsets.topic", "transaction.state.log")) {
            settings.setProperty(internal + ".replication.factor", "1");
            settings.setProperty(internal + ".num.partitions", "1");
        }
        return settings;
    }

    private static Process java(Path log, String... arguments) throws IOException {
        String libraries = System.getProperty(LIBRARIES);
        if (libraries == null || !Files.isDirectory(Path.of(libraries))) {
            throw new IOException("The broker's libraries are missing; start meshreplay through its launcher");
        }
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-cp",
                libraries + "/*",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                "-Dorg.slf4j.simpleLogger.log.kafka.server.KafkaRaftServer=info"));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
    }
}
