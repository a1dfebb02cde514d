package org.meshreplay.operators.totals;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.apache.flink.core.fs.FSDataOutputStream;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.meshreplay.model.InputException;
import org.meshreplay.model.count.Counter;
import org.meshreplay.model.count.Rows;
import org.meshreplay.state.store.StateFormat;

/**
 * A file of closed windows, which never changes once it is written. It belongs to each checkpoint that names it, as a
 * file of RocksDB does, so one that was written for a checkpoint that then aborted is never read.
 *
 * @param id random, since a job that goes back to an earlier savepoint must not overwrite the files of a later one
 * @param before all its windows start before this time
 */
record WindowFile(long id, long before, long bytes) {
    /** Writes the windows of each member, by its number. */
    static WindowFile write(Path folder, long before, Map<Integer, Rows> windows) throws IOException {
        WindowFile file = new WindowFile(ThreadLocalRandom.current().nextLong(), before, 0);
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (FSDataOutputStream raw = file.create(folder)) {
            DeflaterOutputStream packed = new DeflaterOutputStream(raw, deflater, 1 << 16);
            DataOutputStream out = new DataOutputStream(packed);
            out.writeInt(windows.size());
            for (Map.Entry<Integer, Rows> member : windows.entrySet()) {
                List<byte[]> chunks = new ArrayList<>();
                StateFormat.write(member.getValue(), (index, chunk) -> chunks.add(chunk));
                out.writeInt(member.getKey());
                out.writeInt(chunks.size());
                for (byte[] chunk : chunks) {
                    out.writeInt(chunk.length);
                    out.write(chunk);
                }
            }
            packed.finish();
            raw.sync();
            return new WindowFile(file.id, before, raw.getPos());
        } finally {
            deflater.end();
        }
    }

    /** The windows of each member, by its number. */
    Map<Integer, Rows> read(Path folder) throws IOException {
        Map<Integer, Rows> windows = new HashMap<>();
        // Unpacked whole before any of it is believed, since the checksum comes last.
        try (InputStream packed = new InflaterInputStream(new BufferedInputStream(open(folder), 1 << 16))) {
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(packed.readAllBytes()));
            for (int members = in.readInt(); members > 0; members--) {
                Rows rows = new Rows(Counter.COUNT);
                windows.put(in.readInt(), rows);
                List<byte[]> chunks = new ArrayList<>();
                for (int left = in.readInt(); left > 0; left--) {
                    chunks.add(in.readNBytes(in.readInt()));
                }
                StateFormat.read(rows, chunks::get);
            }
        } catch (ZipException | EOFException damaged) {
            throw lost(folder);
        }
        return windows;
    }

    boolean isWholeIn(Path folder) throws IOException {
        try {
            return folder.getFileSystem().getFileStatus(pathIn(folder)).getLen() == bytes;
        } catch (FileNotFoundException missing) {
            return false;
        }
    }

    InputStream open(Path folder) throws IOException {
        if (!isWholeIn(folder)) {
            throw lost(folder);
        }
        return folder.getFileSystem().open(pathIn(folder));
    }

    /** Makes the file in {@code folder} from the next bytes of {@code content}. */
    void copy(InputStream content, Path folder) throws IOException {
        try (FSDataOutputStream out = create(folder)) {
            for (long left = bytes; left > 0; left -= Math.min(left, 1 << 20)) {
                out.write(content.readNBytes((int) Math.min(left, 1 << 20)));
            }
            out.sync();
        }
    }

    private FSDataOutputStream create(Path folder) throws IOException {
        return folder.getFileSystem().create(pathIn(folder), FileSystem.WriteMode.OVERWRITE);
    }

    private Path pathIn(Path folder) {
        return new Path(folder, HexFormat.of().toHexDigits(id));
    }

    private SuppressRestartsException lost(Path folder) {
        return new SuppressRestartsException(new InputException(
                pathIn(folder).toString(),
                "this file of the timeline is missing or damaged",
                "Put it back from a backup, resume from a savepoint, or start a new run."));
    }
}
