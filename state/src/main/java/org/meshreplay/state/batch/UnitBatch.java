package org.meshreplay.state.batch;

import java.io.IOException;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.meshreplay.model.replay.Part;
import org.meshreplay.model.replay.Ticks;
import org.meshreplay.state.KeyGroups;

/** A part of a slice on its way to the unit with this number in the job. */
public record UnitBatch(int unit, Part part) {
    public static final Codec<Part> PART = new Codec<>() {
        @Override
        public void write(Part part, DataOutputView out) throws IOException {
            Packing.write(part.requests(), out);
            Packing.write(part.ticks().toLongs(), out);
            out.writeLong(part.traceStart());
        }

        @Override
        public Part read(DataInputView in) throws IOException {
            return new Part(Packing.readRequests(in), new Ticks(Packing.readLongs(in)), in.readLong());
        }
    };

    public static final TypeInformation<UnitBatch> TYPE = new BatchType<>(UnitBatch.class, new Codec<>() {
        @Override
        public void write(UnitBatch batch, DataOutputView out) throws IOException {
            out.writeInt(batch.unit);
            PART.write(batch.part, out);
        }

        @Override
        public UnitBatch read(DataInputView in) throws IOException {
            return new UnitBatch(in.readInt(), PART.read(in));
        }
    });

    public long key() {
        return KeyGroups.keyOf(unit);
    }
}
