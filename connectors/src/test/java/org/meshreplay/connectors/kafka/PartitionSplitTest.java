package org.meshreplay.connectors.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplitSerializer;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

/** The splits of state format 1, which does not say all that a later one does. */
class PartitionSplitTest {
    @Test
    void itsOffsetMayBeAMarkersSoTheLossOfThatOneIsReportedAndNotFatal() throws IOException {
        PartitionSplit split = restored(43);

        assertThat(split.judgeLoss("access/3", 44).cause()).startsWith("the offsets from 43 to 43 were deleted");
        assertThatThrownBy(() -> split.judgeLoss("access/3", 45))
                .rootCause()
                .hasMessageContaining("cannot go on exactly");
        assertThatThrownBy(() -> split.after(50, 7).judgeLoss("access/3", 51))
                .rootCause()
                .hasMessageContaining("cannot go on exactly");
    }

    @Test
    void aPartitionThatHadGivenNoRecordMayHaveStartedAnywhere() throws IOException {
        assertThat(restored(KafkaPartitionSplit.EARLIEST_OFFSET)
                        .judgeLoss("access/3", 70)
                        .cause())
                .startsWith("the offsets from 0 to 69 were deleted");
    }

    /** As it is after one more checkpoint. */
    private static PartitionSplit restored(long offset) throws IOException {
        byte[] saved = new KafkaPartitionSplitSerializer()
                .serialize(new KafkaPartitionSplit(new TopicPartition("access", 3), offset));
        SimpleVersionedSerializer<PartitionSplit> serializer = PartitionSplit.SERIALIZER;
        return serializer.deserialize(serializer.getVersion(), serializer.serialize(serializer.deserialize(0, saved)));
    }
}
