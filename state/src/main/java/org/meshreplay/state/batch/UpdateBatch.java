package org.meshreplay.state.batch;

import java.io.IOException;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.meshreplay.model.summary.Updates;

/** Updates of one summary, which are broadcast to every lookup task. */
public record UpdateBatch(int summary, Updates updates) {
    public static final TypeInformation<UpdateBatch> TYPE = new BatchType<>(UpdateBatch.class, new Codec<>() {
        @Override
        public void write(UpdateBatch batch, DataOutputView out) throws IOException {
            out.writeInt(batch.summary);
            out.writeInt(batch.updates.end());
            out.write(batch.updates.bytes(), 0, batch.updates.end());
        }

        @Override
        public UpdateBatch read(DataInputView in) throws IOException {
            return new UpdateBatch(in.readInt(), new Updates(Packing.readBytes(in)));
        }
    });
}
