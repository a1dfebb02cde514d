package org.meshreplay.state.batch;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.meshreplay.model.lookup.MessageLog;

/** Queries, replies and updates of the member with this number. */
public record MessageBatch(int member, LongArrayList rows) implements MessageLog {
    private static final int STRIDE = 5;
    private static final List<Kind> KINDS = List.of(Kind.values());

    public static final TypeInformation<MessageBatch> TYPE = new BatchType<>(MessageBatch.class, new Codec<>() {
        @Override
        public void write(MessageBatch batch, DataOutputView out) throws IOException {
            out.writeInt(batch.member);
            Packing.write(batch.rows.toLongArray(), out);
        }

        @Override
        public MessageBatch read(DataInputView in) throws IOException {
            return new MessageBatch(in.readInt(), LongArrayList.wrap(Packing.readLongs(in)));
        }
    });

    public MessageBatch(int member) {
        this(member, new LongArrayList());
    }

    public int count() {
        return rows.size() / STRIDE;
    }

    @Override
    public void add(long time, Kind kind, int from, int to, long bytes) {
        rows.add(time);
        rows.add(kind.ordinal());
        rows.add(from);
        rows.add(to);
        rows.add(bytes);
    }

    public void copyTo(MessageLog log) {
        for (int at = 0; at < rows.size(); at += STRIDE) {
            log.add(
                    rows.getLong(at),
                    KINDS.get((int) rows.getLong(at + 1)),
                    (int) rows.getLong(at + 2),
                    (int) rows.getLong(at + 3),
                    rows.getLong(at + 4));
        }
    }
}
