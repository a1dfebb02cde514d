package org.meshreplay.state.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Persistent;
import org.meshreplay.state.batch.Codec;

/**
 * The bytes in which everything is kept in Flink state. Each value starts with the format's version, so Flink's own
 * serializers see only byte arrays and never need migrating.
 *
 * <p>A {@link Persistent} is its little-endian longs, in chunks of at most 1 MiB; a batch is what its {@link Codec}
 * writes. Every version up to {@link #VERSION} is read, and the reader is told which it has.
 */
public final class StateFormat {
    public static final int VERSION = Persistent.currentVersion();

    private static final int HEADER_BYTES = Long.BYTES;
    private static final int CHUNK_WORDS = 1 << 17;

    /** Takes the chunks of one object in order. */
    public interface ChunkSink {
        void put(int index, byte[] chunk);
    }

    private StateFormat() {}

    /** Writes an object as one chunk or more, and returns how many. */
    public static int write(Persistent object, ChunkSink sink) {
        ChunkWriter writer = new ChunkWriter(sink);
        object.save(writer);
        writer.flush();
        return writer.chunks;
    }

    public static void read(Persistent object, IntFunction<byte @Nullable []> chunks) {
        object.load(new ChunkReader(chunks));
    }

    public static <T> byte[] encode(Codec<T> codec, T value) {
        DataOutputSerializer out = new DataOutputSerializer(256);
        try {
            out.writeLong(Long.reverseBytes(VERSION));
            codec.write(value, out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return out.getCopyOfBuffer();
    }

    public static <T> T decode(Codec<T> codec, byte[] bytes) {
        int version = versionOf(bytes);
        try {
            return codec.readSaved(
                    new DataInputDeserializer(bytes, HEADER_BYTES, bytes.length - HEADER_BYTES), version);
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }

    private static int versionOf(byte[] bytes) {
        long version = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong();
        if (version < 1 || version > VERSION) {
            throw new SuppressRestartsException(new InputException(
                    "saved state",
                    "its format is version " + version + ", and this release reads versions 1 to " + VERSION,
                    "Resume it with the release that wrote it, or a later one."));
        }
        return (int) version;
    }

    private static final class ChunkWriter implements LongConsumer {
        private final ChunkSink sink;
        private long[] words = new long[64];
        private int count;
        private int chunks;

        ChunkWriter(ChunkSink sink) {
            this.sink = sink;
        }

        @Override
        public void accept(long word) {
            if (count == CHUNK_WORDS) {
                flush();
            } else if (count == words.length) {
                words = Arrays.copyOf(words, 2 * count);
            }
            words[count++] = word;
        }

        void flush() {
            ByteBuffer chunk =
                    ByteBuffer.allocate(HEADER_BYTES + count * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            chunk.asLongBuffer().put(VERSION).put(words, 0, count);
            sink.put(chunks++, chunk.array());
            count = 0;
        }
    }

    private static final class ChunkReader implements Persistent.Versioned {
        private final IntFunction<byte @Nullable []> chunks;
        private ByteBuffer current = ByteBuffer.allocate(0);
        private int next;
        private int version;

        ChunkReader(IntFunction<byte @Nullable []> chunks) {
            this.chunks = chunks;
        }

        @Override
        public int version() {
            if (next == 0) {
                openNext();
            }
            return version;
        }

        @Override
        public long getAsLong() {
            while (!current.hasRemaining()) {
                openNext();
            }
            return current.getLong();
        }

        private void openNext() {
            byte[] chunk = requireNonNull(chunks.apply(next++), "The saved state ends early");
            version = versionOf(chunk);
            current = ByteBuffer.wrap(chunk).order(ByteOrder.LITTLE_ENDIAN).position(HEADER_BYTES);
        }
    }
}
