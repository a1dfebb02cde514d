package org.meshreplay.state.batch;

import java.io.IOException;
import java.io.Serializable;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * A line or record that could not be replayed.
 *
 * @param place a file, or a topic and partition
 * @param line the line in a file, or the offset in a partition
 * @param text the start of what stood there
 */
public record RejectedLine(int input, String place, long line, String cause, String text) implements Serializable {
    public static final int LONGEST_TEXT = 1000;

    public RejectedLine {
        cause = cause.substring(0, Math.min(cause.length(), LONGEST_TEXT));
        text = text.substring(0, Math.min(text.length(), LONGEST_TEXT));
    }

    public static final Codec<RejectedLine> CODEC = new Codec<>() {
        @Override
        public void write(RejectedLine rejection, DataOutputView out) throws IOException {
            out.writeInt(rejection.input);
            Packing.write(rejection.place, out);
            out.writeLong(rejection.line);
            Packing.write(rejection.cause, out);
            Packing.write(rejection.text, out);
        }

        @Override
        public RejectedLine read(DataInputView in) throws IOException {
            return new RejectedLine(
                    in.readInt(), Packing.readText(in), in.readLong(), Packing.readText(in), Packing.readText(in));
        }
    };

    public static final TypeInformation<RejectedLine> TYPE = new BatchType<>(RejectedLine.class, CODEC);
}
