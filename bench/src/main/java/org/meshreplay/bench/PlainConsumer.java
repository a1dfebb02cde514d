package org.meshreplay.bench;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.meshreplay.connectors.kafka.KafkaAccess;

/** Reads a number of records from a topic and does nothing with them, with the same fetch settings as the product. */
public final class PlainConsumer {
    private PlainConsumer() {}

    /** Takes the broker, the topic and the number of records. */
    public static void main(String[] arguments) {
        try (KafkaConsumer<byte[], byte[]> consumer = new KafkaAccess(arguments[0], Map.of()).newConsumer()) {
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
