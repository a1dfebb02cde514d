package org.meshreplay.connectors.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.flink.core.fs.FSDataInputStream;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.model.InputException;

/** Lists the logs in a zip archive. */
final class ZipArchives {
    private static final int MARK_LENGTH = 4;

    private ZipArchives() {}

    static boolean isZip(byte[] head) {
        return Scan.startsWith(head, 0, head.length, "PK\3\4") || Scan.startsWith(head, 0, head.length, "PK\5\6");
    }

    /** The entries of a zip archive by their paths in it, or else the file itself under the empty path. */
    static Map<String, TraceFile> inputsIn(TraceFile file) throws IOException {
        try (FSDataInputStream in = Storage.open(file.location(), file.place())) {
            if (!isZip(in.readNBytes(MARK_LENGTH))) {
                return Map.of("", file);
            }
            try (ZipFile zip = ZipFile.builder()
                    .setSeekableByteChannel(new Channel(in, file.length()))
                    .get()) {
                return entries(zip, file);
            } catch (IOException fault) {
                throw Unpacking.damage(new IOException(null, fault), "zip", file.place());
            }
        }
    }

    private static Map<String, TraceFile> entries(ZipFile zip, TraceFile file) {
        if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("META-INF/manifest.xml") != null) {
            throw new InputException(
                    file.place(), "this is a spreadsheet or another office document", "Save it as CSV.");
        }
        List<ZipArchiveEntry> all = Collections.list(zip.getEntries());
        Predicate<String> isLog = Storage.logsAmong(
                all.stream().map(entry -> lastName(entry.getName())).toList());
        Map<String, TraceFile> inputs = new TreeMap<>();
        for (ZipArchiveEntry entry : all) {
            if (entry.isDirectory() || entry.isUnixSymlink() || !isLog.test(lastName(entry.getName()))) {
                continue;
            }
            String place = file.place() + "/" + entry.getName();
            ZipMethod method = ZipMethod.getMethodByCode(entry.getMethod());
            if (method == null
                    || !ZipSlice.METHODS.contains(method)
                    || entry.getGeneralPurposeBit().usesEncryption()) {
                throw new InputException(
                        place,
                        "the entry is encrypted, or packed by a method that cannot be read",
                        "Unpack the archive and name the folder.");
            }
            ZipSlice slice = new ZipSlice(entry.getDataOffset(), method, entry.getCrc());
            if (inputs.put(
                            "/" + entry.getName(),
                            new TraceFile(place, "", entry.getCompressedSize(), file.location(), slice))
                    != null) {
                throw new InputException(place, "the archive has two entries of this name", "Unpack the one you want.");
            }
        }
        return inputs;
    }

    private static String lastName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** Flink's stream in the shape that the zip library reads. Its owner closes the stream. */
    private record Channel(FSDataInputStream in, long size) implements SeekableByteChannel {
        @Override
        public int read(ByteBuffer target) throws IOException {
            byte[] bytes = in.readNBytes(target.remaining());
            target.put(bytes);
            return bytes.length == 0 && target.hasRemaining() ? -1 : bytes.length;
        }

        @Override
        public long position() throws IOException {
            return in.getPos();
        }

        @Override
        public SeekableByteChannel position(long position) throws IOException {
            in.seek(position);
            return this;
        }

        @Override
        public int write(ByteBuffer source) {
            throw new NonWritableChannelException();
        }

        @Override
        public SeekableByteChannel truncate(long length) {
            throw new NonWritableChannelException();
        }

        @Override
        public boolean isOpen() {
            return true;
        }

        @Override
        public void close() {}
    }
}
