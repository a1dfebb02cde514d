package org.meshreplay.connectors.kafka;

import java.io.IOException;
import java.util.List;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumStateSerializer;
import org.apache.flink.core.io.SimpleVersionedSerialization;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;

/**
 * What a checkpoint holds of the {@link TopicEnumerator}.
 *
 * @param topicId tells the topic from an earlier or later one of its name; empty in state of format 1
 * @param partitions how many have been made into splits
 * @param unassigned the splits that no reader has yet
 */
record TopicState(String topicId, int partitions, List<PartitionSplit> unassigned) {
    /** Versions up to 3 are the state of Flink's Kafka source, which format 1 has. Version 4 is the fields in order. */
    static final SimpleVersionedSerializer<TopicState> SERIALIZER = new SimpleVersionedSerializer<>() {
        @Override
        public int getVersion() {
            return 4;
        }

        @Override
        public byte[] serialize(TopicState state) throws IOException {
            DataOutputSerializer out = new DataOutputSerializer(64);
            out.writeUTF(state.topicId);
            out.writeInt(state.partitions);
            SimpleVersionedSerialization.writeVersionAndSerializeList(PartitionSplit.SERIALIZER, state.unassigned, out);
            return out.getCopyOfBuffer();
        }

        @Override
        public TopicState deserialize(int version, byte[] serialized) throws IOException {
            if (version > getVersion()) {
                throw new IOException("The source's state has version " + version + ", which needs a later release");
            }
            if (version < getVersion()) {
                KafkaSourceEnumState saved = new KafkaSourceEnumStateSerializer().deserialize(version, serialized);
                return new TopicState(
                        "",
                        saved.splits().size(),
                        saved.unassignedSplits().stream()
                                .map(PartitionSplit::of)
                                .toList());
            }
            DataInputDeserializer in = new DataInputDeserializer(serialized);
            return new TopicState(
                    in.readUTF(),
                    in.readInt(),
                    SimpleVersionedSerialization.readVersionAndDeserializeList(PartitionSplit.SERIALIZER, in));
        }
    };
}
