package org.meshreplay.state.batch;

import java.io.IOException;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.meshreplay.model.request.Requests;

/**
 * Rows for one lane of the lookup stage.
 *
 * @param key a key of the lane's task
 * @param stage the stage's first unit
 * @param lane the lane's index among the stage's
 * @param holdings whether the rows are copies that were held at the start, and not events
 */
public record LaneBatch(long key, int stage, int lane, boolean holdings, Requests rows) {
    public static final TypeInformation<LaneBatch> TYPE = new BatchType<>(LaneBatch.class, new Codec<>() {
        @Override
        public void write(LaneBatch batch, DataOutputView out) throws IOException {
            out.writeLong(batch.key);
            out.writeInt(batch.stage);
            out.writeInt(batch.lane);
            out.writeBoolean(batch.holdings);
            Packing.write(batch.rows, out);
        }

        @Override
        public LaneBatch read(DataInputView in) throws IOException {
            return new LaneBatch(in.readLong(), in.readInt(), in.readInt(), in.readBoolean(), Packing.readRequests(in));
        }
    });
}
