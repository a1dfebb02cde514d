package org.meshreplay.job.watch;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.meshreplay.connectors.kafka.KafkaAccess;
import org.meshreplay.connectors.kafka.Topics;
import org.meshreplay.job.report.Page;
import org.meshreplay.model.InputException;

/** Follows the committed records of a results topic, from the oldest that it still has. */
public final class TopicFeed implements Feed {
    private static final Duration QUIET = Duration.ofMillis(200);
    private static final Duration LONGEST_POLL = Duration.ofSeconds(2);

    private final String topic;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final WindowTotals totals;
    private long updated;

    /** {@code place} is where the user gave the brokers. */
    public TopicFeed(KafkaAccess access, String topic, String place) {
        this.topic = topic;
        try (Topics topics = new Topics(access, place)) {
            boolean trimmed = topics.offsets(topics.partitions(topic), OffsetSpec.earliest()).values().stream()
                    .anyMatch(offset -> offset > 0);
            totals = new WindowTotals(trimmed);
            topics.compactionOf(topic, "scenario").ifPresent(totals::warn);
        }
        consumer = access.newConsumerFromOldest();
    }

    @Override
    public String name() {
        return "topic " + topic;
    }

    @Override
    public Optional<Update> poll() throws IOException {
        try {
            // Assigning again keeps the positions, and takes in partitions that were added.
            consumer.assign(consumer.partitionsFor(topic, LONGEST_POLL.multipliedBy(5)).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList());
            if (consumer.assignment().isEmpty()) {
                throw new InputException(name(), "it has been deleted", "Create it, and start `watch` again.");
            }
            return readSome() ? Optional.of(new Update(Page.of(totals.results()), updated)) : Optional.empty();
        } catch (KafkaException failure) {
            throw new IOException("The " + name() + " cannot be read: " + failure.getMessage(), failure);
        }
    }

    private boolean readSome() {
        long deadline = System.nanoTime() + LONGEST_POLL.toNanos();
        boolean any = false;
        while (System.nanoTime() - deadline < 0) {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(QUIET);
            if (records.isEmpty()) {
                break;
            }
            any = true;
            for (ConsumerRecord<byte[], byte[]> record : records) {
                totals.add(record.value(), "partition " + record.partition() + ", offset " + record.offset());
                updated = Math.max(updated, record.timestamp());
            }
        }
        return any;
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
