package org.meshreplay.connectors.kafka;

import java.io.Closeable;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.JsonRecords;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.connectors.trace.Trace;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;

/** Sends requests to a topic, keyed by proxy, each with the {@link Stamp} that keeps its place. */
public final class TopicPublisher implements Trace.Visitor, Closeable {
    private final String place;
    private final String topic;
    private final KafkaProducer<byte[], byte[]> producer;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
    private final Optional<String> warning;
    private long sent;

    /** Creates the topic if need be. {@code place} is where the user named it. */
    public TopicPublisher(KafkaAccess access, String topic, Optional<Integer> partitions, String place) {
        this.place = place;
        this.topic = topic;
        try (Topics topics = new Topics(access, place)) {
            int existing = topics.ensure(topic, partitions);
            warning = topics.compactionOf(topic, "proxy");
            if (existing != partitions.orElse(existing)) {
                throw new InputException(
                        place,
                        "the topic `" + topic + "` exists, with " + existing + " partitions",
                        "Leave out --partitions, or name a new topic.");
            }
        }
        // A new partition may refuse the first batch and take the second, so only one is ever in flight.
        producer = new KafkaProducer<>(
                access.client(Map.of(
                        "max.in.flight.requests.per.connection",
                        "1",
                        "linger.ms",
                        "20",
                        "batch.size",
                        "262144",
                        "compression.type",
                        "lz4",
                        "max.block.ms",
                        "20000",
                        "max.request.size",
                        "8388608")),
                new ByteArraySerializer(),
                new ByteArraySerializer());
    }

    /** Why the topic may not keep what is published. */
    @Internal
    public Optional<String> warning() {
        return warning;
    }

    public long sent() {
        return sent;
    }

    @Override
    public void visit(LogRecord record, Text input, long position) {
        visit(record, input, -1, position);
    }

    @Internal
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The callback takes the outcome.
    public void visit(LogRecord record, Text input, int rank, long position) {
        Text proxy = record.proxy.isEmpty() ? input : record.proxy;
        // No timestamp of the log's: retention would delete an old trace at once.
        ProducerRecord<byte[], byte[]> message = new ProducerRecord<>(
                topic, Arrays.copyOfRange(proxy.bytes(), proxy.start(), proxy.end()), JsonRecords.write(record));
        new Stamp(sent++, position).addTo(message.headers());
        if (record.timeIsEnd && rank >= 0) {
            Stamp.addInput(rank, message.headers());
        }
        producer.send(message, (metadata, error) -> failure.compareAndSet(null, error));
        requireNoFailure();
    }

    /** Waits until the brokers have everything that was sent. */
    public void flush() {
        producer.flush();
        requireNoFailure();
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    private void requireNoFailure() {
        Exception error = failure.get();
        if (error != null) {
            throw new InputException(
                    place,
                    "the broker did not take a record (" + error.getMessage() + "), so the topic is incomplete",
                    "Check the broker, and publish to a new topic.");
        }
    }
}
