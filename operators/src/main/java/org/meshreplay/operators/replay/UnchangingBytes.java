package org.meshreplay.operators.replay;

import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.base.TypeSerializerSingleton;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * Flink's serializer of byte arrays, for arrays that nobody changes. A checkpoint then need not copy them while the task
 * waits. It saves the same bytes, under the name of Flink's own.
 */
final class UnchangingBytes extends TypeSerializerSingleton<byte[]> {
    private static final long serialVersionUID = 1;
    private static final BytePrimitiveArraySerializer FLINKS = BytePrimitiveArraySerializer.INSTANCE;

    @Override
    public boolean isImmutableType() {
        return true;
    }

    @Override
    public byte[] createInstance() {
        return FLINKS.createInstance();
    }

    @Override
    public byte[] copy(byte[] bytes) {
        return bytes;
    }

    @Override
    public byte[] copy(byte[] bytes, byte[] reuse) {
        return bytes;
    }

    @Override
    public void copy(DataInputView in, DataOutputView out) throws IOException {
        FLINKS.copy(in, out);
    }

    @Override
    public int getLength() {
        return FLINKS.getLength();
    }

    @Override
    public void serialize(byte[] bytes, DataOutputView out) throws IOException {
        FLINKS.serialize(bytes, out);
    }

    @Override
    public byte[] deserialize(DataInputView in) throws IOException {
        return FLINKS.deserialize(in);
    }

    @Override
    public byte[] deserialize(byte[] reuse, DataInputView in) throws IOException {
        return deserialize(in);
    }

    @Override
    public TypeSerializerSnapshot<byte[]> snapshotConfiguration() {
        return FLINKS.snapshotConfiguration();
    }
}
