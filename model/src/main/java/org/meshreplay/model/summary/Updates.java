package org.meshreplay.model.summary;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Summary updates, one after another. Each has its moment, its sender, its length and its message: an ICP_OP_DIRUPDATE
 * for a Bloom filter, and 17 bytes for each slot of any other summary.
 */
public final class Updates {
    static final int LISTED_ENTRY_BYTES = 17;

    private static final int SENDER_AT = 4;
    private static final int LENGTH_AT = 8;
    private static final int MESSAGE_AT = 12;

    private ByteBuffer buffer;

    public Updates() {
        buffer = ByteBuffer.allocate(256);
    }

    /** The updates in {@code bytes}, which they fill. */
    public Updates(byte[] bytes) {
        buffer = ByteBuffer.wrap(bytes).position(bytes.length);
    }

    /** The moment just before the request of this rank. Its lookup sees updates up to this moment. */
    public static int before(long rank) {
        return 2 * (int) rank;
    }

    public static int after(long rank) {
        return before(rank) + 1;
    }

    /** The offset behind the last update. The first is at 0. */
    public int end() {
        return buffer.position();
    }

    public int next(int update) {
        return messageStart(update) + buffer.getInt(update + LENGTH_AT);
    }

    public int moment(int update) {
        return buffer.getInt(update);
    }

    public int sender(int update) {
        return buffer.getInt(update + SENDER_AT);
    }

    public void clear() {
        buffer.clear();
    }

    /** The array that holds the updates, up to {@link #end}. */
    public byte[] bytes() {
        return buffer.array();
    }

    ByteBuffer buffer() {
        return buffer;
    }

    int messageStart(int update) {
        return update + MESSAGE_AT;
    }

    /** Starts an update, with room for a message of {@code mostBytes}, and returns its offset. */
    int begin(int moment, int sender, long mostBytes) {
        int update = end();
        long needed = update + MESSAGE_AT + mostBytes;
        if (needed > buffer.capacity()) {
            buffer = ByteBuffer.wrap(Arrays.copyOf(buffer.array(), Math.toIntExact(needed + needed / 2)))
                    .position(update);
        }
        buffer.putInt(moment).putInt(sender).putInt(0);
        return update;
    }

    void finish(int update) {
        buffer.putInt(update + LENGTH_AT, end() - messageStart(update));
    }
}
