package org.meshreplay.state.batch;

import java.io.IOException;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** One scenario's {@link Counter}s for a window that no more requests can fall into. */
public record WindowResult(String scenario, long startMicros, long[] counts) {
    public static final TypeInformation<WindowResult> TYPE = new BatchType<>(WindowResult.class, new Codec<>() {
        @Override
        public void write(WindowResult result, DataOutputView out) throws IOException {
            Packing.write(result.scenario, out);
            out.writeLong(result.startMicros);
            Packing.write(result.counts, out);
        }

        @Override
        public WindowResult read(DataInputView in) throws IOException {
            return new WindowResult(Packing.readText(in), in.readLong(), Packing.readLongs(in));
        }
    });
}
