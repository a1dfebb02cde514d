package org.meshreplay.connectors.trace;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.List;
import java.util.UUID;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;
import org.meshreplay.model.replay.NextUseFinder;
import org.meshreplay.model.replay.NextUses;
import org.meshreplay.model.replay.Sequencer;
import org.meshreplay.model.replay.Sequencing;
import org.meshreplay.state.store.MemoryBudget;

/** Next uses that one pass has found, and left in a file for the replay. */
@Internal
public record NextUseFile(URI file, long count) implements NextUses {
    private static final int ENTRIES_AT_ONCE = 1 << 13;

    /** Takes a pass over the trace. Without a folder, the next uses stay on the heap. */
    public static NextUses find(Trace trace, Encoding encoding, Sequencing sequencing, View view, Passes passes)
            throws IOException {
        URI folder = passes.folder();
        return passes.alone("next uses", (only, shuffle) -> {
            Sequencer sequencer = new Sequencer(sequencing, List.of());
            NextUseFinder finder = new NextUseFinder(view);
            trace.inBatches(encoding, batch -> {
                finder.add(sequencer.next(batch).requests());
                if (finder.heapBytes() > MemoryBudget.limitForOne()) {
                    throw new InputException(
                            "cache.policy",
                            "the trace is too long for `belady` to look through in this heap",
                            MemoryBudget.REMEDIES);
                }
            });
            return folder == null
                    ? finder
                    : write(finder, new Path(new Path(folder), "next-uses-" + UUID.randomUUID()));
        });
    }

    @Override
    public long[] entries(long first, int wanted) {
        long[] entries = new long[wanted];
        Path path = new Path(file);
        if (first < count) {
            try (FSDataInputStream in = path.getFileSystem().open(path)) {
                in.seek(first * Long.BYTES);
                LongBuffer read =
                        ByteBuffer.wrap(in.readNBytes(wanted * Long.BYTES)).asLongBuffer();
                read.get(entries, 0, read.remaining());
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
        return entries;
    }

    private static NextUses write(NextUseFinder finder, Path path) throws IOException {
        try (OutputStream out = path.getFileSystem().create(path, FileSystem.WriteMode.OVERWRITE)) {
            ByteBuffer bytes = ByteBuffer.allocate(ENTRIES_AT_ONCE * Long.BYTES);
            for (long first = 0; first < finder.count(); first += ENTRIES_AT_ONCE) {
                bytes.asLongBuffer().put(finder.entries(first, ENTRIES_AT_ONCE));
                out.write(bytes.array());
            }
        }
        return new NextUseFile(path.toUri(), finder.count());
    }
}
