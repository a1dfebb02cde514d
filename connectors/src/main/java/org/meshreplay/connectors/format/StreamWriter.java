package org.meshreplay.connectors.format;

import java.io.IOException;
import java.io.OutputStream;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;

/** Writes a format to a stream in large blocks. Closing flushes the stream and leaves it open. */
final class StreamWriter implements TraceWriter {
    private static final int BLOCK_SIZE = 64 << 10;

    private final TraceFormat.Encoder encoder;
    private final OutputStream out;
    private final Text block = new Text();

    StreamWriter(TraceFormat format, OutputStream out) {
        this.encoder = format.encoder();
        this.out = out;
        block.appendAscii(format.header());
    }

    @Override
    public void write(LogRecord record) throws IOException {
        encoder.encode(record, block);
        if (block.length() >= BLOCK_SIZE) {
            writeBlock();
        }
    }

    @Override
    public void discard() {
        block.clear();
    }

    @Override
    public void close() throws IOException {
        writeBlock();
        out.flush();
    }

    private void writeBlock() throws IOException {
        try {
            out.write(block.bytes(), block.start(), block.length());
        } finally {
            block.clear();
        }
    }
}
