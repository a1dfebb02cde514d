package org.meshreplay.connectors.trace;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.ByteBuffer;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.PackedRecords;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.connectors.record.TraceReader;

/** Gives again the steps that a {@link ParsedWriter} has kept. */
final class ParsedReader implements TraceReader {
    private static final ObjectInputFilter ONLY_A_DESCRIPTION =
            ObjectInputFilter.Config.createFilter(LogDescription.class.getName() + "*;java.util.*;java.lang.*;!*");

    /** A file of steps, and the format of the log that they came from. */
    record Kept(URI file, String format) implements Serializable {
        /** Null if the file is not there, as on a cluster whose machines do not share it. */
        @Nullable
        TraceReader open() throws IOException {
            Path path = new Path(file);
            try {
                return new ParsedReader(new DataInputStream(path.getFileSystem().open(path)), format);
            } catch (FileNotFoundException missing) {
                return null;
            }
        }
    }

    private final DataInputStream in;
    private final String format;
    private final PackedRecords block = new PackedRecords();
    private final LogRecord record = new LogRecord();
    private final Text cause = new Text();
    private final Text excerpt = new Text();
    private final byte[] header = new byte[Integer.BYTES];
    private @Nullable LogDescription description;
    private int blockLength;
    private long line;
    private boolean ended;

    private ParsedReader(DataInputStream in, String format) {
        this.in = in;
        this.format = format;
    }

    @Override
    public Step next() throws IOException {
        if (block.position() == blockLength && !readBlock()) {
            return Step.END;
        }
        long head = block.readNumber();
        line += head >> 1;
        if ((head & 1) == 0) {
            block.read(record);
            return Step.REQUEST;
        }
        block.readText(cause);
        block.readText(excerpt);
        return Step.REJECTED;
    }

    private boolean readBlock() throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException();
        }
        if (!ended) {
            in.readFully(header);
            blockLength = ByteBuffer.wrap(header).getInt();
            block.rewind(blockLength);
            in.readFully(block.bytes(), 0, blockLength);
            ended = blockLength == 0;
            if (ended && description != null) {
                description.add(readDescription());
            }
        }
        return !ended;
    }

    private LogDescription readDescription() throws IOException {
        ObjectInputStream rest = new ObjectInputStream(new BufferedInputStream(in));
        rest.setObjectInputFilter(ONLY_A_DESCRIPTION);
        try {
            return (LogDescription) rest.readObject();
        } catch (ClassNotFoundException damaged) {
            throw new IOException(damaged);
        }
    }

    /** The description is complete once the last step has been read. */
    @Override
    public void describeInto(LogDescription into) {
        description = into;
    }

    @Override
    public LogRecord record() {
        return record;
    }

    @Override
    public long line() {
        return line;
    }

    @Override
    public String cause() {
        return cause.toString();
    }

    @Override
    public String excerpt() {
        return excerpt.toString();
    }

    @Override
    public String format() {
        return format;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
