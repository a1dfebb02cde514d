package org.meshreplay.job.cli;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.kafka.KafkaAccess;
import org.meshreplay.job.Location;
import org.meshreplay.job.watch.Feed;
import org.meshreplay.job.watch.FolderFeed;
import org.meshreplay.job.watch.PageServer;
import org.meshreplay.job.watch.TopicFeed;
import org.meshreplay.job.watch.Watch;
import org.meshreplay.model.InputException;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Values;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "watch",
        description = "Serve the report live, from a running job's folder or from a results topic, until Ctrl-C.",
        sortOptions = false,
        footer = {
            "",
            "The page changes at each of the job's checkpoints.",
            "",
            "Examples:",
            "  meshreplay watch results",
            "  meshreplay watch --kafka localhost:9092 --topic results --port 8100"
        })
final class WatchCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(arity = "0..1", paramLabel = "DIR", description = "The folder that the job writes its results to.")
    @Nullable
    String folder;

    @Option(names = "--kafka", paramLabel = "HOST:PORT", description = "The brokers.")
    @Nullable
    String bootstrap;

    @Option(names = "--topic", paramLabel = "T", description = "The topic that the study names under output.kafka.")
    @Nullable
    String topic;

    @Option(
            names = "--property",
            paramLabel = "KEY=VALUE",
            description = "A Kafka client property. Write a secret as $${env:NAME}.")
    Map<String, String> properties = new LinkedHashMap<>();

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The page's port; 0 takes any free one (default: 8090).")
    String port = "8090";

    @Option(names = "--host", paramLabel = "HOST", description = "The address to listen on (default: 127.0.0.1).")
    String host = "127.0.0.1";

    WatchCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        int number = Flags.parse("--port", port, Values.count(0, 0xFFFF));
        try (Feed feed = feed()) {
            Watch watch = new Watch(feed);
            try (PageServer server = new PageServer(host, number, watch.page())) {
                Interrupts interrupts = new Interrupts();
                interrupts.listen(() -> {});
                if (!server.isOnLoopback()) {
                    terminal.note("Warning: the page has no login, so anyone who can reach it can read the results.");
                }
                terminal.out().println("The live page is at " + server.address() + " until Ctrl-C.");
                watch.follow(server, interrupts::wereReceived);
            }
        }
        return 0;
    }

    private Feed feed() throws IOException {
        if (folder != null && bootstrap == null && topic == null && properties.isEmpty()) {
            return new FolderFeed(Location.of(folder));
        }
        if (folder != null || bootstrap == null || topic == null) {
            throw new InputException(
                    "watch",
                    folder == null
                            ? "it needs a folder, or both --kafka and --topic"
                            : "it cannot follow both a folder and a topic",
                    "Use `meshreplay watch DIR`, or `meshreplay watch --kafka HOST:PORT --topic T`.");
        }
        KafkaAccess access = KafkaAccess.read(new Options(
                "watch",
                Map.of(
                        KafkaAccess.BOOTSTRAP.key(), new Options.Given(bootstrap, "--kafka", false),
                        KafkaAccess.PROPERTIES.key(), new Options.Given(properties, "--property", false))));
        return new TopicFeed(access, Flags.parse("--topic", topic, KafkaAccess.TOPIC_NAME), "--kafka");
    }
}
