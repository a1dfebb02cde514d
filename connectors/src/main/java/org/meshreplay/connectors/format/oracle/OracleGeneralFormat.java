package org.meshreplay.connectors.format.oracle;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import org.meshreplay.connectors.format.BinaryFormat;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.Classifier;
import org.meshreplay.connectors.record.TraceReader;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.request.RequestClass;

/** Records of 24 bytes, little-endian: u32 seconds, u64 id, u32 size, and i64 position of the next access. */
public final class OracleGeneralFormat implements BinaryFormat {
    static final String NAME = "oracleGeneral";
    static final int RECORD_LENGTH = 24;
    static final int ID_OFFSET = 4;
    static final int SIZE_OFFSET = 12;
    private static final int NEXT_ACCESS_OFFSET = 16;
    private static final long NO_NEXT_ACCESS = -1;
    private static final long LARGEST_FIELD = 0xFFFF_FFFFL;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<String> endings() {
        return List.of(".oracleGeneral", ".oracleGeneral.bin");
    }

    /** The format has no mark, but no text has a plausible next access in every record. */
    @Override
    public boolean recognises(String fileName, byte[] head) {
        String name = fileName.toLowerCase(Locale.ROOT);
        if (name.contains(".oraclegeneral") && !name.matches(".*\\.(csv|tsv|txt|jsonl?)(\\.\\w+)?")) {
            return true;
        }
        ByteBuffer records = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
        boolean anyNextAccess = false;
        for (int at = 0; at + RECORD_LENGTH <= head.length; at += RECORD_LENGTH) {
            long next = records.getLong(at + NEXT_ACCESS_OFFSET);
            if (next != NO_NEXT_ACCESS && next != Long.MAX_VALUE && next >>> Integer.SIZE != 0) {
                return false;
            }
            anyNextAccess |= at == 0 && next != 0;
        }
        return anyNextAccess;
    }

    @Override
    public TraceReader open(InputStream in, String place) {
        return new OracleGeneralReader(in, place);
    }

    /** An uncacheable request gets size 0, which is all that the format has to say so. */
    @Override
    public Encoder encoder() {
        ByteBuffer bytes = ByteBuffer.allocate(RECORD_LENGTH).order(ByteOrder.LITTLE_ENDIAN);
        return (record, out) -> {
            long seconds = record.time / Units.SECOND;
            if (seconds > LARGEST_FIELD || record.size > LARGEST_FIELD) {
                throw new Rejection("oracleGeneral cannot hold an object of 4 GiB or a time after 2106");
            }
            boolean cacheable = Classifier.classOf(record, false) == RequestClass.CACHEABLE;
            bytes.putInt(0, (int) seconds)
                    .putLong(ID_OFFSET, record.hasId || record.id != 0 ? record.id : record.url.hash64())
                    .putInt(SIZE_OFFSET, cacheable ? (int) record.size : 0)
                    .putLong(NEXT_ACCESS_OFFSET, NO_NEXT_ACCESS);
            out.append(bytes.array(), 0, RECORD_LENGTH);
        };
    }
}
