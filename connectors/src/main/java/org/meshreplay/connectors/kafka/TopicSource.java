package org.meshreplay.connectors.kafka;

import java.util.List;
import java.util.Map;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.kafka.common.TopicPartition;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.source.PacedEnumerator;
import org.meshreplay.connectors.trace.Encoding;
import org.meshreplay.state.batch.TraceChunk;

/**
 * Reads a topic. Flink's own Kafka source emits a record at a time, takes a partition that it has not got round to for
 * an idle one, and does not notice when a topic is made anew.
 *
 * @param topicId that of the topic which was surveyed
 * @param ends where a replay that has an end stops in each partition
 */
record TopicSource(
        TopicSettings topic, String topicId, Map<TopicPartition, Long> ends, ReadSettings reading, Encoding encoding)
        implements Source<TraceChunk, PartitionSplit, TopicState> {
    @Override
    public Boundedness getBoundedness() {
        return topic.forever() ? Boundedness.CONTINUOUS_UNBOUNDED : Boundedness.BOUNDED;
    }

    @Override
    public SourceReader<TraceChunk, PartitionSplit> createReader(SourceReaderContext context) {
        return TopicReader.create(context, topic, reading, encoding);
    }

    @Override
    public SplitEnumerator<PartitionSplit, TopicState> createEnumerator(
            SplitEnumeratorContext<PartitionSplit> context) {
        return restoreEnumerator(context, new TopicState(topicId, 0, List.of()));
    }

    @Override
    public SplitEnumerator<PartitionSplit, TopicState> restoreEnumerator(
            SplitEnumeratorContext<PartitionSplit> context, TopicState state) {
        return new PacedEnumerator<>(new TopicEnumerator(context, this, state), context);
    }

    @Override
    public SimpleVersionedSerializer<PartitionSplit> getSplitSerializer() {
        return PartitionSplit.SERIALIZER;
    }

    @Override
    public SimpleVersionedSerializer<TopicState> getEnumeratorCheckpointSerializer() {
        return TopicState.SERIALIZER;
    }
}
