package org.meshreplay.connectors.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.model.InputException;

/** Writes a trace under a hidden name, and gives it its real name only once it is whole. */
final class AtomicFileWriter implements TraceWriter {
    private final Path file;
    private final Path draft;
    private final OutputStream out;
    private final StreamWriter writer;
    private boolean discarded;

    AtomicFileWriter(Path file, TraceFormat format, @Nullable Compression compression) throws IOException {
        this.file = file;
        this.draft = file.resolveSibling(".meshreplay-" + UUID.randomUUID() + ".part");
        OutputStream plain = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW);
        draft.toFile().deleteOnExit();
        this.out = compression == null ? plain : compression.compress(plain);
        this.writer = new StreamWriter(format, out);
    }

    @Override
    public void write(LogRecord record) throws IOException {
        try {
            writer.write(record);
        } catch (Rejection unfit) {
            discard();
            throw new InputException(file.toString(), unfit.reason(), "Write a .csv file instead.");
        } catch (IOException | RuntimeException failure) {
            discard();
            throw failure;
        }
    }

    @Override
    public void discard() {
        discarded = true;
        writer.discard();
    }

    @Override
    public void close() throws IOException {
        if (!Files.exists(draft)) {
            return;
        }
        try {
            try (out) {
                writer.close();
            }
            if (!discarded) {
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
