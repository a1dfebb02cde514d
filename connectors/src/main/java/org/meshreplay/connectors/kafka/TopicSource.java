package org.meshreplay.connectors.kafka;

import java.io.IOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Properties;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.KafkaSourceBuilder;
import org.apache.flink.connector.kafka.source.KafkaSourceOptions;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.source.PacedEnumerator;
import org.meshreplay.connectors.trace.Encoding;
import org.meshreplay.state.batch.TraceChunk;

/**
 * Flink's Kafka source, with its discovery of partitions, its splits and its state, and a reader of our own. The usual
 * reader emits a record at a time, and takes a partition that it has not got round to for an idle one.
 */
final class TopicSource implements Source<TraceChunk, KafkaPartitionSplit, KafkaSourceEnumState> {
    private final TopicSettings topic;
    private final ReadSettings reading;
    private final Encoding encoding;
    private final KafkaSource<byte[]> kafka;

    /** {@code ends} says where a bounded replay stops in each partition. */
    TopicSource(TopicSettings topic, ReadSettings reading, Encoding encoding, Map<TopicPartition, Long> ends) {
        this.topic = topic;
        this.reading = reading;
        this.encoding = encoding;
        // A new partition must be found well within the time for which the others hold back their requests.
        Properties properties = topic.access()
                .client(Map.of(
                        KafkaSourceOptions.PARTITION_DISCOVERY_INTERVAL_MS.key(),
                        Long.toString(Math.max(100, topic.idleMillis() / 2))));
        KafkaSourceBuilder<byte[]> builder = KafkaSource.<byte[]>builder()
                .setProperties(properties)
                .setStartingOffsets(topic.fromLatest() ? OffsetsInitializer.latest() : OffsetsInitializer.earliest())
                .setDeserializer(KafkaRecordDeserializationSchema.valueOnly(ByteArrayDeserializer.class));
        kafka = (topic.forever()
                        ? builder.setTopics(topic.topic())
                        : builder.setPartitions(new HashSet<>(ends.keySet()))
                                .setBounded(OffsetsInitializer.offsets(ends)))
                .build();
    }

    @Override
    public Boundedness getBoundedness() {
        return kafka.getBoundedness();
    }

    @Override
    public SourceReader<TraceChunk, KafkaPartitionSplit> createReader(SourceReaderContext context) {
        return TopicReader.create(context, topic, reading, encoding);
    }

    @Override
    public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> createEnumerator(
            SplitEnumeratorContext<KafkaPartitionSplit> context) {
        return new PacedEnumerator<>(kafka.createEnumerator(context), context);
    }

    @Override
    public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> restoreEnumerator(
            SplitEnumeratorContext<KafkaPartitionSplit> context, KafkaSourceEnumState state) throws IOException {
        return new PacedEnumerator<>(kafka.restoreEnumerator(context, state), context);
    }

    @Override
    public SimpleVersionedSerializer<KafkaPartitionSplit> getSplitSerializer() {
        return kafka.getSplitSerializer();
    }

    @Override
    public SimpleVersionedSerializer<KafkaSourceEnumState> getEnumeratorCheckpointSerializer() {
        return kafka.getEnumeratorCheckpointSerializer();
    }
}
