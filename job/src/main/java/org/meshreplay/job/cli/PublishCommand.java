package org.meshreplay.job.cli;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.kafka.KafkaAccess;
import org.meshreplay.connectors.kafka.TopicPublisher;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.connectors.trace.Trace;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "publish",
        description = "Feed logs to a Kafka topic, keyed by proxy. The topic then replays exactly as the files do.",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  meshreplay publish logs/ --kafka localhost:9092 --topic access --partitions 4",
            "  meshreplay publish trace.csv.gz --kafka localhost:9092 --topic access --speed 60x",
            "  meshreplay publish /var/log/squid/p1.access.log --kafka kafka:9092 --topic access --follow"
        })
final class PublishCommand implements Callable<Integer> {
    private static final ValueType<Double> SPEED = ValueType.scalar(
            "a factor such as 60x", text -> Values.number(0.001, 1e12).parse(text.replaceFirst("x$", "")));

    private final Terminal terminal;

    @Mixin
    LogArguments logs;

    @Option(names = "--kafka", required = true, paramLabel = "HOST:PORT", description = "The brokers.")
    String bootstrap;

    @Option(
            names = "--topic",
            required = true,
            paramLabel = "T",
            description = "The topic, which is created if it is missing.")
    String topic;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "The partitions of a new topic (default: the broker's).")
    @Nullable
    String partitions;

    @Option(
            names = "--speed",
            paramLabel = "60x",
            description = "Keep to the log's own times, this much faster (default: as fast as possible).")
    @Nullable
    String speed;

    @Option(names = "--follow", description = "Go on with the lines that are added to the files, until Ctrl-C.")
    boolean follow;

    @Option(
            names = "--property",
            paramLabel = "KEY=VALUE",
            description = "A Kafka client property. Write a secret as $${env:NAME}.")
    Map<String, String> properties = new LinkedHashMap<>();

    PublishCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        KafkaAccess access = KafkaAccess.read(new Options(
                "publish",
                Map.of(
                        KafkaAccess.BOOTSTRAP.key(), new Options.Given(bootstrap, "--kafka", false),
                        KafkaAccess.PROPERTIES.key(), new Options.Given(properties, "--property", false))));
        String name = Flags.parse("--topic", topic, KafkaAccess.TOPIC_NAME);
        Optional<Integer> count = Optional.ofNullable(partitions)
                .map(text -> Flags.parse("--partitions", text, Values.count(1, 100_000)));
        Optional<Double> factor = Optional.ofNullable(speed).map(text -> Flags.parse("--speed", text, SPEED));
        logs.with(trace -> {
            try (TopicPublisher publisher = new TopicPublisher(access, name, count, "--kafka")) {
                publisher.warning().ifPresent(warning -> terminal.note("Warning: " + warning));
                Trace.Visitor visitor = factor.<Trace.Visitor>map(times -> new Paced(publisher, times))
                        .orElse(publisher);
                if (follow) {
                    Interrupts interrupts = new Interrupts();
                    interrupts.listen(() -> {});
                    trace.follow(visitor, new RejectionNotes(terminal), interrupts::wereReceived);
                } else {
                    LogArguments.inOrder(trace, visitor, terminal);
                }
                publisher.flush();
                terminal.note(String.format(Locale.ROOT, "Published %,d requests to %s", publisher.sent(), name));
            }
        });
        return 0;
    }

    /** Holds each request back until its time has come. */
    private static final class Paced implements Trace.Visitor {
        private final Trace.Visitor next;
        private final double speed;
        private long firstTime = -1;
        private long startNanos;

        Paced(Trace.Visitor next, double speed) {
            this.next = next;
            this.speed = speed;
        }

        @Override
        public void visit(LogRecord record, Text input, long position) throws IOException {
            visit(record, input, -1, position);
        }

        @Override
        public void visit(LogRecord record, Text input, int rank, long position) throws IOException {
            if (firstTime < 0) {
                firstTime = record.time;
                startNanos = System.nanoTime();
            }
            long due = (long) ((double) (record.time - firstTime) * 1_000 / speed);
            for (long wait = due - (System.nanoTime() - startNanos);
                    wait > 0;
                    wait = due - (System.nanoTime() - startNanos)) {
                LockSupport.parkNanos(wait);
            }
            next.visit(record, input, rank, position);
        }
    }
}
