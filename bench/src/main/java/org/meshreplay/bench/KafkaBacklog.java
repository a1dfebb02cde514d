package org.meshreplay.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.kafka.KafkaAccess;
import org.meshreplay.connectors.kafka.Topics;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.workload.Generator;
import org.meshreplay.connectors.workload.Workload;
import org.meshreplay.model.option.Units;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "kafka",
        description =
                "A backlog of Squid lines on a real broker: speed beside a plain consumer, and memory over the stream.")
final class KafkaBacklog implements Callable<Integer> {
    private static final String TOPIC = "squid";
    private static final int PROXIES = 16;
    private static final int PARTITIONS = 4;

    @Mixin
    Workbench bench;

    @Option(names = "--requests", description = "The backlog's length (default: ${DEFAULT-VALUE}).")
    long requests = 40_000_000;

    @Option(names = "--runs", description = "Runs of each (default: ${DEFAULT-VALUE}).")
    int runs = 3;

    @Option(names = "--only", description = "speed or memory.")
    @Nullable
    String only;

    @Override
    public Integer call() throws Exception {
        Workload workload = SquidLines.workload(requests, 10_000_000, PROXIES);
        try (MortalBroker broker = new MortalBroker(bench)) {
            fill(new KafkaAccess(broker.address(), Map.of()), workload);
            // 16 caches of 500 MB hold a million objects, and are full after some 1.3 million requests.
            String study =
                    "{trace: {kafka: {bootstrap: '%s', topic: %s, until: %%s}}, proxies: {names: %s}, cache: {size: 500MB}, scenarios: [{scheme: summary}]}"
                            .formatted(broker.address(), TOPIC, workload.proxyNames());
            if (!"memory".equals(only)) {
                compare(broker, study.formatted("end"));
            }
            if (!"speed".equals(only)) {
                followMemory(study.formatted("forever"));
            }
        }
        return 0;
    }

    private void fill(KafkaAccess access, Workload workload) {
        try (Topics topics = new Topics(access, "bench")) {
            topics.ensure(TOPIC, Optional.of(PARTITIONS));
        }
        Generator generator = workload.generator();
        LogRecord record = new LogRecord();
        try (KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(
                access.client(Map.of(
                        "max.in.flight.requests.per.connection", "1", "linger.ms", "50", "batch.size", "262144")),
                new ByteArraySerializer(),
                new ByteArraySerializer())) {
            for (long index = 0; index < requests; index++) {
                generator.fill(index, record);
                String line = SquidLines.lineOf(record);
                requireNonNull(producer.send(
                        new ProducerRecord<>(TOPIC, record.proxy.toString().getBytes(UTF_8), line.getBytes(UTF_8))));
            }
        }
    }

    private void compare(MortalBroker broker, String study) throws IOException {
        List<Double> plain = new ArrayList<>();
        List<Double> tuned = new ArrayList<>();
        List<Double> ours = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            plain.add(consume(broker, false));
            tuned.add(consume(broker, true));
            ours.add(bench.start(bench.run(study), "").finish().seconds());
            if (bench.results().trace().requests() != requests
                    || bench.results().trace().late() > 0) {
                throw new IllegalStateException("The replay lost requests, or took some for late");
            }
            Workbench.print(
                    "plain consumer %.1f s, with our fetch settings %.1f s, Summary Cache %.1f s",
                    plain.get(run), tuned.get(run), ours.get(run));
        }
        Workbench.print(
                "speed beside the plain consumer: %.2fx, and with our fetch settings: %.2fx",
                Workbench.median(plain) / Workbench.median(ours), Workbench.median(tuned) / Workbench.median(ours));
    }

    private double consume(MortalBroker broker, boolean tuned) throws IOException {
        List<String> command = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseParallelGC",
                "-cp",
                System.getProperty("java.class.path"),
                PlainConsumer.class.getName(),
                broker.address(),
                TOPIC,
                Long.toString(requests),
                Boolean.toString(tuned));
        return bench.start(command, "").finish().seconds();
    }

    private void followMemory(String study) throws IOException {
        Watched run = bench.start(bench.run(study, "--checkpoint-interval", "3s"), "-Xmx2g");
        Checkpoints checkpoints = new Checkpoints(bench.out());
        Workbench.print("%12s %12s %12s", "requests", "live heap", "checkpoint");
        long seen = 0;
        long replayed = 0;
        while (replayed < requests && run.runsAfter(200)) {
            if (checkpoints.latest() > seen) {
                seen = checkpoints.latest();
                replayed = bench.results().trace().requests();
                String checkpoint = Units.formatBytes((double) checkpoints.bytes());
                Workbench.print(
                        "%,12d %12s %12s", replayed, Units.formatBytes((double) run.liveHeapBytes()), checkpoint);
            }
        }
        run.stop().finish();
    }
}
