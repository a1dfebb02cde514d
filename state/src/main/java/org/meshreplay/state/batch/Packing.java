package org.meshreplay.state.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.request.Requests;

/**
 * Writes columns of longs in bulk. A column is its common high bits, and then 0, 1, 2, 4 or 8 little-endian bytes for
 * each value. Journals and held requests use this form too, so it is part of the state format.
 */
public final class Packing {
    private static final VarHandle CHARS = MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int END = -1;

    /** Small enough to stay in the processor's first cache. */
    private static final int BLOCK_ROWS = 1024;

    private static final ThreadLocal<byte[]> BLOCK = ThreadLocal.withInitial(() -> new byte[BLOCK_ROWS * Long.BYTES]);

    private Packing() {}

    public static void write(Requests requests, DataOutputView out) throws IOException {
        out.writeInt(requests.count());
        for (int id = 0; id < requests.width(); id++) {
            long[] column = requests.column(id);
            if (column != null && !requests.isEmpty()) {
                out.writeInt(id);
                writeColumn(column, requests.count(), out);
            }
        }
        out.writeInt(END);
    }

    public static Requests readRequests(DataInputView in) throws IOException {
        Requests requests = Requests.ofCount(in.readInt());
        for (int id = in.readInt(); id != END; id = in.readInt()) {
            requests.put(id, readColumn(requests.count(), in));
        }
        return requests;
    }

    public static void write(long[] values, DataOutputView out) throws IOException {
        out.writeInt(values.length);
        if (values.length > 0) {
            writeColumn(values, values.length, out);
        }
    }

    public static long[] readLongs(DataInputView in) throws IOException {
        int count = in.readInt();
        long[] values = count == 0 ? null : readColumn(count, in);
        return values == null ? new long[count] : values;
    }

    public static void write(byte[] bytes, DataOutputView out) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    public static byte[] readBytes(DataInputView in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return bytes;
    }

    public static void write(String text, DataOutputView out) throws IOException {
        write(text.getBytes(UTF_8), out);
    }

    public static String readText(DataInputView in) throws IOException {
        return new String(readBytes(in), UTF_8);
    }

    private static void writeColumn(long[] values, int count, DataOutputView out) throws IOException {
        long first = values[0];
        long differing = 0;
        for (int row = 0; row < count; row++) {
            differing |= values[row] ^ first;
        }
        int bytes = (Long.SIZE - Long.numberOfLeadingZeros(differing) + 7) / Byte.SIZE;
        int width = bytes == 0 ? 0 : Integer.highestOneBit(2 * bytes - 1);
        out.writeByte(width);
        out.writeLong(width == Long.BYTES ? 0 : first & (-1L << (width * Byte.SIZE)));
        byte[] block = BLOCK.get();
        for (int from = 0; from < count && width > 0; from += BLOCK_ROWS) {
            int rows = Math.min(BLOCK_ROWS, count - from);
            narrow(values, from, rows, width, block);
            out.write(block, 0, rows * width);
        }
    }

    /** Returns null for a column of zeros. */
    private static long @Nullable [] readColumn(int count, DataInputView in) throws IOException {
        int width = in.readByte();
        long common = in.readLong();
        if (width == 0 && common == 0) {
            return null;
        }
        long[] values = new long[count];
        byte[] block = BLOCK.get();
        for (int from = 0; from < count; from += BLOCK_ROWS) {
            int rows = Math.min(BLOCK_ROWS, count - from);
            in.readFully(block, 0, rows * width);
            widen(block, width, common, values, from, rows);
        }
        return values;
    }

    private static void narrow(long[] values, int from, int rows, int width, byte[] block) {
        switch (width) {
            case 1 -> {
                for (int i = 0; i < rows; i++) {
                    block[i] = (byte) values[from + i];
                }
            }
            case 2 -> {
                for (int i = 0; i < rows; i++) {
                    CHARS.set(block, 2 * i, (char) values[from + i]);
                }
            }
            case 4 -> {
                for (int i = 0; i < rows; i++) {
                    INTS.set(block, 4 * i, (int) values[from + i]);
                }
            }
            default ->
                ByteBuffer.wrap(block)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .asLongBuffer()
                        .put(values, from, rows);
        }
    }

    private static void widen(byte[] block, int width, long common, long[] values, int from, int rows) {
        switch (width) {
            case 0 -> Arrays.fill(values, from, from + rows, common);
            case 1 -> {
                for (int i = 0; i < rows; i++) {
                    values[from + i] = common | Byte.toUnsignedLong(block[i]);
                }
            }
            case 2 -> {
                for (int i = 0; i < rows; i++) {
                    values[from + i] = common | (char) CHARS.get(block, 2 * i);
                }
            }
            case 4 -> {
                for (int i = 0; i < rows; i++) {
                    values[from + i] = common | Integer.toUnsignedLong((int) INTS.get(block, 4 * i));
                }
            }
            default ->
                ByteBuffer.wrap(block)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .asLongBuffer()
                        .get(values, from, rows);
        }
    }
}
