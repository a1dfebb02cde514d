package org.meshreplay.state.batch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.meshreplay.model.request.Requests;

/**
 * The next requests of one input, in the input's own order, and what that says of the rest.
 *
 * @param input a file, a stripe of a generated trace, or a partition
 * @param bound no later request of the input has an earlier time; or {@link #UNKNOWN}, {@link #SILENT} or {@link #ENDED}
 * @param readAtMillis the reader's clock, for inputs that can fall silent
 */
public record TraceChunk(int input, Requests requests, List<RejectedLine> rejections, long bound, long readAtMillis) {
    /** The bound follows from the requests and the disorder that the study allows. */
    public static final long UNKNOWN = -1;

    /** The partition has been read to its end, and nothing has come for a while. */
    public static final long SILENT = -2;

    public static final long ENDED = Long.MAX_VALUE;

    public static final TypeInformation<TraceChunk> TYPE = new BatchType<>(TraceChunk.class, new Codec<>() {
        @Override
        public void write(TraceChunk chunk, DataOutputView out) throws IOException {
            out.writeInt(chunk.input);
            Packing.write(chunk.requests, out);
            out.writeInt(chunk.rejections.size());
            for (RejectedLine rejection : chunk.rejections) {
                RejectedLine.CODEC.write(rejection, out);
            }
            out.writeLong(chunk.bound);
            out.writeLong(chunk.readAtMillis);
        }

        @Override
        public TraceChunk read(DataInputView in) throws IOException {
            int input = in.readInt();
            Requests requests = Packing.readRequests(in);
            List<RejectedLine> rejections = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                rejections.add(RejectedLine.CODEC.read(in));
            }
            return new TraceChunk(input, requests, rejections, in.readLong(), in.readLong());
        }
    });
}
