package org.meshreplay.connectors.record;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.request.RequestClass;

/**
 * Signed records as bytes that are far quicker to read than a line. They last only as long as one job, so the layout has no
 * version. A buffer is either written, or filled and then read.
 */
@Internal
public final class PackedRecords {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final RequestClass[] CLASSES = RequestClass.values();
    private static final CacheResult[] RESULTS = CacheResult.values();

    /** More than all the numbers of one record can take. */
    private static final int ROOM_FOR_NUMBERS = 512;

    private byte[] bytes = new byte[ROOM_FOR_NUMBERS];
    private int at;
    private int flags;

    public byte[] bytes() {
        return bytes;
    }

    /** How many bytes have been written or read. */
    public int position() {
        return at;
    }

    /** Goes back to the start, with room for so many bytes. */
    public void rewind(int room) {
        at = 0;
        reserve(room);
    }

    public void write(LogRecord record) {
        reserve(ROOM_FOR_NUMBERS);
        writeWord(record.time);
        writeWord(record.signatureHigh);
        writeWord(record.signatureLow);
        writeNumber(record.id);
        writeNumber(record.size);
        writeNumber(record.status + 1L);
        writeNumber(record.elapsedMicros + 1);
        writeNumber(record.upstreamMicros + 1);
        writeNumber(record.ttlMicros + 1);
        writeNumber(record.ageMicros + 1);
        writeNumber(record.rangeFirst + 1);
        writeNumber(record.rangeLast + 1);
        writeNumber(record.suffixBytes + 1);
        writeNumber(record.length + 1);
        writeNumber(record.declaredClass == null ? 0 : record.declaredClass.ordinal() + 1);
        writeNumber(record.headerClass == null ? 0 : record.headerClass.ordinal() + 1);
        writeNumber(record.cacheResult.ordinal());
        flags = 0;
        push(record.timeIsEnd);
        push(record.urlStartsWithHost);
        push(record.hasId);
        push(record.versionIsHint);
        push(record.ttlIsHint);
        push(record.badRange);
        push(record.clientRefresh);
        push(record.loggedHit);
        push(record.loggedMiss);
        push(record.atShield);
        push(record.sizeIncludesHeaders);
        push(record.fromSibling);
        writeNumber(flags);
        writeText(record.url);
        writeText(record.proxy);
        writeText(record.machine);
        writeText(record.client);
        writeText(record.method);
        writeText(record.version);
        writeText(record.digest);
    }

    /** The record's texts become views of this buffer. */
    public void read(LogRecord record) {
        record.time = readWord();
        record.signed = true;
        record.signatureHigh = readWord();
        record.signatureLow = readWord();
        record.id = readNumber();
        record.size = readNumber();
        record.status = (int) (readNumber() - 1);
        record.elapsedMicros = readNumber() - 1;
        record.upstreamMicros = readNumber() - 1;
        record.ttlMicros = readNumber() - 1;
        record.ageMicros = readNumber() - 1;
        record.rangeFirst = readNumber() - 1;
        record.rangeLast = readNumber() - 1;
        record.suffixBytes = readNumber() - 1;
        record.length = readNumber() - 1;
        record.declaredClass = readClass();
        record.headerClass = readClass();
        record.cacheResult = RESULTS[(int) readNumber()];
        flags = (int) readNumber();
        record.fromSibling = pop();
        record.sizeIncludesHeaders = pop();
        record.atShield = pop();
        record.loggedMiss = pop();
        record.loggedHit = pop();
        record.clientRefresh = pop();
        record.badRange = pop();
        record.ttlIsHint = pop();
        record.versionIsHint = pop();
        record.hasId = pop();
        record.urlStartsWithHost = pop();
        record.timeIsEnd = pop();
        readText(record.url);
        readText(record.proxy);
        readText(record.machine);
        readText(record.client);
        readText(record.method);
        readText(record.version);
        readText(record.digest);
    }

    /** Seven bits in each byte, from the lowest. It needs the room that {@link #writeText} or {@link #rewind} has left. */
    public void writeNumber(long number) {
        long rest = number;
        for (; rest >>> 7 != 0; rest >>>= 7) {
            bytes[at++] = (byte) (rest | 0x80);
        }
        bytes[at++] = (byte) rest;
    }

    public long readNumber() {
        long number = 0;
        int shift = 0;
        for (; bytes[at] < 0; shift += 7) {
            number |= (bytes[at++] & 0x7FL) << shift;
        }
        return number | (long) bytes[at++] << shift;
    }

    public void writeText(Text text) {
        int length = text.length();
        reserve(length + ROOM_FOR_NUMBERS);
        writeNumber(length);
        if (length > 0) {
            System.arraycopy(text.bytes(), text.start(), bytes, at, length);
            at += length;
        }
    }

    public void readText(Text text) {
        int length = (int) readNumber();
        if (length == 0) {
            text.clear();
        } else {
            text.view(bytes, at, at + length);
            at += length;
        }
    }

    private void reserve(int more) {
        if (at + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(at + more, bytes.length + bytes.length / 2));
        }
    }

    private void writeWord(long word) {
        WORDS.set(bytes, at, word);
        at += Long.BYTES;
    }

    private long readWord() {
        at += Long.BYTES;
        return (long) WORDS.get(bytes, at - Long.BYTES);
    }

    private @Nullable RequestClass readClass() {
        int number = (int) readNumber();
        return number == 0 ? null : CLASSES[number - 1];
    }

    private void push(boolean flag) {
        flags = flags << 1 | (flag ? 1 : 0);
    }

    private boolean pop() {
        boolean flag = (flags & 1) != 0;
        flags >>>= 1;
        return flag;
    }
}
