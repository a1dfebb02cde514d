package org.meshreplay.dist;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.FenceProducersOptions;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.meshreplay.job.run.Broker;

/** A topic of Squid's lines, and what a log shipper and an administrator do to it. */
final class Shipper implements AutoCloseable {
    /** Long before the records' own timestamps, as in a topic that is filled from old logs. */
    static final long START = 1_700_000_000;

    private final Broker broker;
    private final String topic;
    private final Admin admin;
    private KafkaProducer<byte[], byte[]> producer;

    Shipper(Broker broker, String topic, int partitions, Map<String, String> settings) throws Exception {
        this.broker = broker;
        this.topic = topic;
        admin = Admin.create(Kafka.access(broker).client(Map.of()));
        create(partitions, settings);
    }

    /** A study of this topic at two proxies. {@code kafka} has further keys of {@code trace.kafka}. */
    String study(String kafka) {
        return """
                trace: {kafka: {bootstrap: '%s', topic: %s, %s}}
                proxies: {names: [a, b]}
                cache: {size: 1MiB}
                scenarios: [{scheme: icp}]
                """.formatted(broker.address(), topic, kafka);
    }

    /** Sends a request for each of the seconds from {@code from} up to {@code to} after {@link #START}. */
    void send(int partition, long from, long to) {
        LongStream.range(from, to).forEach(second -> producer.send(request(partition, second)));
        producer.flush();
    }

    void sendUnreadable(int count) {
        IntStream.range(0, count).forEach(line -> producer.send(record(0, "a", "not a log line")));
        producer.flush();
    }

    /** The same as {@link #send} to partition 0, with a transaction for each request. */
    void sendInTransactions(long from, long to) {
        try (KafkaProducer<byte[], byte[]> transactional = Kafka.producer(
                broker,
                Map.of("transactional.id", topic, "transaction.timeout.ms", "15000", "retry.backoff.ms", "2"))) {
            transactional.initTransactions();
            for (long second = from; second < to; second++) {
                transactional.beginTransaction();
                transactional.send(request(0, second));
                transactional.commitTransaction();
            }
        }
    }

    /** Does what retention would do to the offsets below {@code offset}. */
    void expire(int partition, long offset) throws Exception {
        admin.deleteRecords(Map.of(new TopicPartition(topic, partition), RecordsToDelete.beforeOffset(offset)))
                .all()
                .get();
    }

    /** Aborts the broker's open transactions, as their timeout would, and returns whether there were any. */
    boolean abortTransactions() throws Exception {
        List<String> open = admin.listTransactions().all().get().stream()
                .filter(transaction -> transaction.state() == TransactionState.ONGOING)
                .map(TransactionListing::transactionalId)
                .toList();
        admin.fenceProducers(open, new FenceProducersOptions().timeoutMs(15_000))
                .all()
                .get();
        return !open.isEmpty();
    }

    void delete() throws Exception {
        producer.close();
        admin.deleteTopics(List.of(topic)).all().get();
    }

    void create(int partitions, Map<String, String> settings) throws Exception {
        admin.createTopics(List.of(new NewTopic(topic, partitions, (short) 1).configs(settings)))
                .all()
                .get();
        connect();
    }

    void growTo(int partitions) throws Exception {
        admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(partitions)))
                .all()
                .get();
        producer.close();
        connect();
    }

    @Override
    public void close() {
        producer.close();
        admin.close();
    }

    /** A new partition may refuse the first batch and take the second, so only one is ever in flight. */
    private void connect() {
        producer = Kafka.producer(broker, Map.of("max.in.flight.requests.per.connection", "1"));
    }

    private ProducerRecord<byte[], byte[]> request(int partition, long second) {
        return record(
                partition,
                second % 2 == 0 ? "a" : "b",
                "%d.000 12 192.0.2.1 TCP_MISS/200 900 GET http://example.com/%d - HIER_DIRECT/192.0.2.9 text/html"
                        .formatted(START + second, second % 101));
    }

    private ProducerRecord<byte[], byte[]> record(int partition, String proxy, String line) {
        return new ProducerRecord<>(topic, partition, proxy.getBytes(UTF_8), line.getBytes(UTF_8));
    }
}
