package org.meshreplay.bench;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.meshreplay.connectors.kafka.KafkaAccess;

/** Reads a number of records from a topic and does nothing with them. */
public final class PlainConsumer {
    private PlainConsumer() {}

    /** Takes the broker, the topic, the number of records, and whether to use the product's fetch settings. */
    public static void main(String[] arguments) {
        KafkaAccess access = new KafkaAccess(arguments[0], Map.of());
        try (KafkaConsumer<byte[], byte[]> consumer = Boolean.parseBoolean(arguments[3])
                ? access.newConsumer()
                : new KafkaConsumer<>(
                        access.client(Map.of()), new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(arguments[1]).stream()
                    .map(info -> new TopicPartition(info.topic(), info.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            long left = Long.parseLong(arguments[2]);
            while (left > 0) {
                left -= consumer.poll(Duration.ofSeconds(1)).count();
            }
        }
    }
}
