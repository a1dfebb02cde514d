package org.meshreplay.connectors.trace;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.file.TraceFile;
import org.meshreplay.connectors.format.Compression;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.format.TraceReaders;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.connectors.record.TraceReader;
import org.meshreplay.state.batch.RejectedLine;

/**
 * A log that is still being written, followed across rotation and truncation. New lines are read behind the file's own
 * first lines, so that its header and its format hold for them as they would for the whole file.
 */
final class GrowingFile implements Closeable {
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final int HEAD_BYTES = 64 << 10;

    /** Twice the longest line, so that a full read with no line end is one that the reader refuses. */
    private static final int MOST_BYTES_AT_ONCE = 2 << 20;

    private final TraceFile file;
    private final ReadSettings settings;
    private final Path path;
    private final Text name = new Text();
    private FileChannel channel;
    private @Nullable Object identity;

    /** Behind the last whole line that was read. */
    private long offset;

    private long lines;
    private long position;

    GrowingFile(TraceFile file, ReadSettings settings) throws IOException {
        this.file = file;
        this.settings = settings;
        path = Path.of(file.location());
        name.set(file.name());
        identity = identityOf(path);
        channel = FileChannel.open(path);
        for (byte[] next = wholeLinesAt(0, MOST_BYTES_AT_ONCE);
                next.length > 0;
                next = wholeLinesAt(offset, MOST_BYTES_AT_ONCE)) {
            pass(next);
        }
    }

    static boolean canGrow(TraceFile file) throws IOException {
        if (file.entry() != null || !"file".equals(file.location().getScheme())) {
            return false;
        }
        try (InputStream in = Files.newInputStream(Path.of(file.location()))) {
            byte[] head = in.readNBytes(Compression.MARK_LENGTH);
            return Compression.ofContent(head) == null
                    && IntStream.range(0, head.length).noneMatch(at -> head[at] == 0);
        }
    }

    /** Passes on what is added to the files, until {@code stop} says so. */
    static void poll(
            List<GrowingFile> files, Trace.Visitor visitor, Consumer<RejectedLine> rejections, BooleanSupplier stop)
            throws IOException {
        while (!stop.getAsBoolean()) {
            boolean any = false;
            for (GrowingFile file : files) {
                any |= file.readMore(visitor, rejections);
            }
            if (!any) {
                LockSupport.parkNanos(POLL_NANOS);
            }
        }
    }

    /** The file as it was found, without a last line that was still being written. */
    TraceFile wholeLines() {
        return new TraceFile(file.place(), file.name(), offset, file.location(), null);
    }

    /** Notes how many requests {@link #wholeLines} has. */
    GrowingFile after(long requests) {
        position = requests;
        return this;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private boolean readMore(Trace.Visitor visitor, Consumer<RejectedLine> rejections) throws IOException {
        // Asked before reading, so that the old file's last lines are not missed.
        Object now = identityOf(path);
        byte[] added = wholeLinesAt(offset, MOST_BYTES_AT_ONCE);
        if (added.length == 0) {
            return startAgainIfReplaced(now);
        }
        byte[] head = wholeLinesAt(0, (int) Math.min(offset, HEAD_BYTES));
        long headLines = linesIn(head);
        InputStream content = new SequenceInputStream(new ByteArrayInputStream(head), new ByteArrayInputStream(added));
        try (TraceReader reader = TraceReaders.open(content, path.getFileName().toString(), file.place(), settings)) {
            for (TraceReader.Step step = reader.next(); step != TraceReader.Step.END; step = reader.next()) {
                if (reader.line() > headLines && step == TraceReader.Step.REQUEST) {
                    visitor.visit(reader.record(), name, position++);
                } else if (reader.line() > headLines) {
                    rejections.accept(new RejectedLine(
                            0, file.place(), lines + reader.line() - headLines, reader.cause(), reader.excerpt()));
                }
            }
        }
        pass(added);
        return true;
    }

    private boolean startAgainIfReplaced(@Nullable Object now) throws IOException {
        // A rotated log is written on until its writer opens the new one.
        boolean rotated = now != null && !now.equals(identity) && Files.size(path) > 0;
        if (!rotated && channel.size() >= offset) {
            return false;
        }
        channel.close();
        channel = FileChannel.open(path);
        identity = now;
        offset = 0;
        lines = 0;
        return true;
    }

    private void pass(byte[] read) {
        offset += read.length;
        lines += linesIn(read);
    }

    private byte[] wholeLinesAt(long from, int most) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate((int) Math.max(0, Math.min(most, channel.size() - from)));
        int read = 0;
        while (buffer.hasRemaining() && read >= 0) {
            read = channel.read(buffer, from + buffer.position());
        }
        int end = buffer.position();
        while (end > 0 && buffer.get(end - 1) != '\n') {
            end--;
        }
        return Arrays.copyOf(
                buffer.array(), end == 0 && buffer.position() == MOST_BYTES_AT_ONCE ? MOST_BYTES_AT_ONCE : end);
    }

    private static long linesIn(byte[] bytes) {
        return IntStream.range(0, bytes.length).filter(at -> bytes[at] == '\n').count();
    }

    private static @Nullable Object identityOf(Path path) throws IOException {
        try {
            return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
        } catch (NoSuchFileException beingRotated) {
            return null;
        }
    }
}
