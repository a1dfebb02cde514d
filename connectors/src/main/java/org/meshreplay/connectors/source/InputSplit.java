package org.meshreplay.connectors.source;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/** An input by its index, and how many of its steps have been read. */
public record InputSplit(int input, long steps) implements SourceSplit {
    /** Version 1: each split is its index and its steps, big-endian. */
    static final SimpleVersionedSerializer<List<InputSplit>> LIST_SERIALIZER = new SimpleVersionedSerializer<>() {
        @Override
        public int getVersion() {
            return 1;
        }

        @Override
        public byte[] serialize(List<InputSplit> splits) {
            ByteBuffer bytes = ByteBuffer.allocate(splits.size() * (Integer.BYTES + Long.BYTES));
            splits.forEach(split -> bytes.putInt(split.input).putLong(split.steps));
            return bytes.array();
        }

        @Override
        public List<InputSplit> deserialize(int version, byte[] serialized) throws IOException {
            if (version != getVersion()) {
                throw new IOException("The source's state has version " + version + ", which needs a later release");
            }
            List<InputSplit> splits = new ArrayList<>();
            for (ByteBuffer bytes = ByteBuffer.wrap(serialized); bytes.hasRemaining(); ) {
                splits.add(new InputSplit(bytes.getInt(), bytes.getLong()));
            }
            return splits;
        }
    };

    static final SimpleVersionedSerializer<InputSplit> SERIALIZER = new SimpleVersionedSerializer<>() {
        @Override
        public int getVersion() {
            return LIST_SERIALIZER.getVersion();
        }

        @Override
        public byte[] serialize(InputSplit split) throws IOException {
            return LIST_SERIALIZER.serialize(List.of(split));
        }

        @Override
        public InputSplit deserialize(int version, byte[] serialized) throws IOException {
            return LIST_SERIALIZER.deserialize(version, serialized).get(0);
        }
    };

    @Override
    public String splitId() {
        return Integer.toString(input);
    }
}
