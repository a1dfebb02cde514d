package org.meshreplay.connectors.trace;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.net.URI;
import java.util.List;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.apache.flink.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.PackedRecords;
import org.meshreplay.connectors.record.Signer;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.connectors.record.TraceReader;

/**
 * Passes on the steps of a reader, and keeps them in a file for {@link ParsedReader}, so that no line is parsed twice. If
 * the file cannot be written, or would fill its disk, it gives that up, and later passes parse the log again.
 *
 * <p>The file is blocks of steps, each behind its length. A length of 0 ends them, and the log's description follows.
 */
final class ParsedWriter implements TraceReader {
    /** A reader holds one block, and thousands may be open at once. */
    private static final int BLOCK_BYTES = 1 << 16;

    private static final long LEAST_FREE_BYTES = 1L << 30;
    private static final int BLOCKS_BETWEEN_LOOKS_AT_THE_DISK = 256;

    private final TraceReader reader;
    private final LogRecord record;
    private final LogDescription description;
    private final Path file;
    private final PackedRecords block = new PackedRecords();
    private final Signer signer = new Signer();
    private @Nullable DataOutputStream out;
    private long blocks;
    private long lastLine;
    private String problem = "";

    ParsedWriter(TraceReader reader, LogDescription description, URI file) {
        this.reader = reader;
        this.description = description;
        this.file = new Path(file);
        record = reader.record();
        block.rewind(2 * BLOCK_BYTES);
    }

    /** Why the file was given up, or nothing. */
    String problem() {
        return problem;
    }

    @Override
    public Step next() throws IOException {
        record.signed = false;
        Step step = reader.next();
        if (problem.isEmpty()) {
            try {
                keep(step);
            } catch (IOException failure) {
                problem = String.valueOf(failure.getMessage());
                discard();
            }
        }
        return step;
    }

    private void keep(Step step) throws IOException {
        if (step == Step.END) {
            finish();
            return;
        }
        block.writeNumber((reader.line() - lastLine) << 1 | (step == Step.REJECTED ? 1 : 0));
        lastLine = reader.line();
        if (step == Step.REQUEST) {
            signer.sign(record);
            record.signatureHigh = signer.high();
            record.signatureLow = signer.low();
            record.signed = true;
            block.write(record);
        } else {
            Text text = new Text();
            for (String part : List.of(reader.cause(), reader.excerpt())) {
                text.set(part);
                block.writeText(text);
            }
        }
        if (block.position() >= BLOCK_BYTES) {
            writeBlock();
        }
    }

    private DataOutputStream writeBlock() throws IOException {
        if (out == null) {
            out = new DataOutputStream(
                    new BufferedOutputStream(file.getFileSystem().create(file, FileSystem.WriteMode.OVERWRITE)));
        }
        if (blocks++ % BLOCKS_BETWEEN_LOOKS_AT_THE_DISK == 0
                && "file".equals(file.toUri().getScheme())
                && new File(file.getPath()).getUsableSpace() < LEAST_FREE_BYTES) {
            throw new IOException("the disk is nearly full");
        }
        out.writeInt(block.position());
        out.write(block.bytes(), 0, block.position());
        block.rewind(0);
        return out;
    }

    private void finish() throws IOException {
        if (block.position() > 0) {
            writeBlock();
        }
        try (ObjectOutputStream rest = new ObjectOutputStream(writeBlock())) {
            rest.writeObject(description);
        }
        out = null;
    }

    private void discard() {
        IOUtils.closeQuietly(out);
        out = null;
        IOUtils.closeQuietly(() -> file.getFileSystem().delete(file, false));
    }

    @Override
    public LogRecord record() {
        return record;
    }

    @Override
    public long line() {
        return reader.line();
    }

    @Override
    public String cause() {
        return reader.cause();
    }

    @Override
    public String excerpt() {
        return reader.excerpt();
    }

    @Override
    public String format() {
        return reader.format();
    }

    @Override
    public void close() throws IOException {
        if (out != null) {
            discard();
        }
        reader.close();
    }
}
