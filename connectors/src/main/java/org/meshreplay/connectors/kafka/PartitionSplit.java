package org.meshreplay.connectors.kafka;

import java.io.IOException;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplitSerializer;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.meshreplay.model.InputException;
import org.meshreplay.state.batch.RejectedLine;

/**
 * What is left to read of one partition.
 *
 * @param next the offset to go on from
 * @param end where a replay that has an end stops, or {@link #NO_END}
 * @param position the place of the next record, by which requests are dealt in turn. It starts at the first offset and
 *     counts records, since the markers of transactions take offsets too.
 * @param certainFrom the offsets from here on may hold records. It is {@code next}, except in state of format 1, which
 *     does not tell whether there is a record at {@code next}.
 */
record PartitionSplit(int partition, long next, long end, long position, long certainFrom) implements SourceSplit {
    static final long NO_END = Long.MAX_VALUE;

    /** Version 0 is the split of Flink's Kafka source, which format 1 has. Version 1 is the fields in order. */
    static final SimpleVersionedSerializer<PartitionSplit> SERIALIZER = new SimpleVersionedSerializer<>() {
        @Override
        public int getVersion() {
            return 1;
        }

        @Override
        public byte[] serialize(PartitionSplit split) throws IOException {
            DataOutputSerializer out = new DataOutputSerializer(64);
            out.writeInt(split.partition);
            for (long field : new long[] {split.next, split.end, split.position, split.certainFrom}) {
                out.writeLong(field);
            }
            return out.getCopyOfBuffer();
        }

        @Override
        public PartitionSplit deserialize(int version, byte[] serialized) throws IOException {
            DataInputDeserializer in = new DataInputDeserializer(serialized);
            return switch (version) {
                case 0 -> of(new KafkaPartitionSplitSerializer().deserialize(version, serialized));
                case 1 -> new PartitionSplit(in.readInt(), in.readLong(), in.readLong(), in.readLong(), in.readLong());
                default ->
                    throw new IOException(
                            "The source's state has version " + version + ", which needs a later release");
            };
        }
    };

    static PartitionSplit between(int partition, long start, long end) {
        return new PartitionSplit(partition, start, end, start, start);
    }

    /** Format 1 has no offset for a partition that had given no record, and else may have a transaction's marker's. */
    static PartitionSplit of(KafkaPartitionSplit saved) {
        long next = Math.max(0, saved.getStartingOffset());
        return new PartitionSplit(
                saved.getPartition(),
                next,
                saved.getStoppingOffset().orElse(NO_END),
                next,
                saved.getStartingOffset() < 0 ? Long.MAX_VALUE : next + 1);
    }

    /** The rest, once so many records up to {@code offset} have been read. */
    PartitionSplit after(long offset, int records) {
        long reached = Math.min(offset, end);
        return new PartitionSplit(partition, reached, end, position + records, reached);
    }

    /**
     * The partition no longer has {@code next}. That ends the job, unless the offsets that are gone may have held no
     * record: those are returned as a rejected line.
     *
     * @param oldest the offset at which the partition starts now
     */
    RejectedLine judgeLoss(String place, long oldest) {
        if (oldest <= next) {
            throw new SuppressRestartsException(new InputException(
                    place,
                    "the partition no longer reaches offset " + next
                            + ", up to which it was read, so the topic was deleted and made anew, or has lost records",
                    "Start a new run."));
        }
        String gone = "the offsets from " + next + " to " + (oldest - 1) + " were deleted before they were read";
        if (oldest > certainFrom) {
            throw new SuppressRestartsException(new InputException(
                    place,
                    gone + ", so the replay cannot go on exactly",
                    "Start a new run, and give the topic a longer retention."));
        }
        return new RejectedLine(
                partition,
                place,
                next,
                gone + ", and the older release that saved this run did not note whether any was due",
                "");
    }

    @Override
    public String splitId() {
        return Integer.toString(partition);
    }
}
