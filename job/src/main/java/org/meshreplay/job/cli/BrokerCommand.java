package org.meshreplay.job.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.Location;
import org.meshreplay.job.run.Broker;
import org.meshreplay.model.option.Values;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "broker",
        description = "Run a real one-node Kafka broker on loopback, until Ctrl-C.",
        footer = {"", "Examples:", "  meshreplay broker", "  meshreplay broker --port 9192 --dir kafka-data"})
final class BrokerCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--port", paramLabel = "PORT", description = "The port (default: 9092).")
    String port = "9092";

    @Option(
            names = "--dir",
            paramLabel = "DIR",
            description = "Where topics are kept (default: a temporary folder, removed at the end).")
    @Nullable
    Path folder;

    BrokerCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        int number = Flags.parse("--port", port, Values.count(1, 0xFFFF));
        Path data = folder == null ? Files.createTempDirectory("meshreplay-broker-") : folder;
        CompletableFuture<Void> interrupted = new CompletableFuture<>();
        new Interrupts().listen(() -> interrupted.complete(null));
        try (Broker broker = Broker.start(number, data, Map.of())) {
            terminal.out().println("The broker is ready at " + broker.address() + ". Ctrl-C stops it.");
            CompletableFuture.anyOf(interrupted, broker.ended()).join();
            // Ctrl-C reaches the broker too, which may end first.
            if (!interrupted
                    .thenApply(signal -> true)
                    .completeOnTimeout(false, 1, TimeUnit.SECONDS)
                    .join()) {
                throw new IOException("The broker has ended by itself; see " + data.resolve("broker.log"));
            }
        }
        if (folder == null) {
            Location.of(data.toString()).delete();
        }
        return 0;
    }
}
