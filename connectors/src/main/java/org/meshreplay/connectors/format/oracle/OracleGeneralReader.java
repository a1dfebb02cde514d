package org.meshreplay.connectors.format.oracle;

import static org.meshreplay.connectors.format.oracle.OracleGeneralFormat.RECORD_LENGTH;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.TraceReader;
import org.meshreplay.model.InputException;
import org.meshreplay.model.option.Units;

/** Reads oracleGeneral records. Any 24 bytes are a valid one, so none is ever rejected. */
final class OracleGeneralReader implements TraceReader {
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final InputStream in;
    private final String place;
    private final LogRecord record = new LogRecord();
    private final byte[] buffer = new byte[2_048 * RECORD_LENGTH];
    private int position;
    private int limit;
    private long number;

    OracleGeneralReader(InputStream in, String place) {
        this.in = in;
        this.place = place;
    }

    @Override
    public Step next() throws IOException {
        if (position == limit && !refill()) {
            return Step.END;
        }
        record.time = Integer.toUnsignedLong((int) INTS.get(buffer, position)) * Units.SECOND;
        record.hasId = true;
        record.id = (long) LONGS.get(buffer, position + OracleGeneralFormat.ID_OFFSET);
        record.size = Integer.toUnsignedLong((int) INTS.get(buffer, position + OracleGeneralFormat.SIZE_OFFSET));
        position += RECORD_LENGTH;
        number++;
        return Step.REQUEST;
    }

    private boolean refill() throws IOException {
        position = 0;
        limit = in.readNBytes(buffer, 0, buffer.length);
        if (limit % RECORD_LENGTH != 0) {
            throw new InputException(
                    place,
                    "the file ends inside record " + (number + limit / RECORD_LENGTH + 1)
                            + ", so it is cut off or not oracleGeneral",
                    "Copy or download it again.");
        }
        return limit > 0;
    }

    @Override
    public LogRecord record() {
        return record;
    }

    @Override
    public long line() {
        return number;
    }

    @Override
    public String cause() {
        return "";
    }

    @Override
    public String excerpt() {
        return "";
    }

    @Override
    public String format() {
        return OracleGeneralFormat.NAME;
    }

    @Override
    public boolean isBinary() {
        return true;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
