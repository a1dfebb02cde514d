package org.meshreplay.connectors.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Serializable;
import java.net.URI;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.Compression;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.format.TraceReaders;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.TraceReader;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Spelling;

/**
 * One input: a file, or an entry of a zip archive.
 *
 * @param place the path as messages show it
 * @param name the input's name, which is its proxy unless the log names one
 * @param length the stored bytes when the input was found. No more are ever read, so that a log that is still being
 *     written gives the same requests every time.
 * @param location the file, on any of Flink's file systems
 * @param entry where in that file a zip entry lies
 */
public record TraceFile(
        String place,
        String name,
        long length,
        URI location,
        @Nullable ZipSlice entry) implements Serializable {
    private static final int MOST_LAYERS = 3;

    /** Opens a reader that also tells how it understands the fields. */
    @Internal
    public TraceReader open(ReadSettings settings, LogDescription into) throws IOException {
        TraceReader reader = open(settings);
        reader.describeInto(into);
        return reader;
    }

    public TraceReader open(ReadSettings settings) throws IOException {
        InputStream in = StoredBytes.open(location, entry == null ? 0 : entry.offset(), length, place);
        try {
            if (entry != null) {
                in = Unpacking.open(in, entry::unpack, "zip", place);
            }
            for (int layer = 0; layer < MOST_LAYERS; layer++) {
                PushbackInputStream marked = new PushbackInputStream(in, Compression.MARK_LENGTH);
                in = marked;
                byte[] head = marked.readNBytes(Compression.MARK_LENGTH);
                marked.unread(head);
                if (ZipArchives.isZip(head)) {
                    throw new InputException(
                            place, "this is a zip archive inside another archive", "Unpack the outer one.");
                }
                Compression compression = Compression.ofContent(head);
                if (compression == null) {
                    break;
                }
                in = Unpacking.open(in, compression::decompress, Spelling.of(compression), place);
            }
            return TraceReaders.open(in, place.substring(place.lastIndexOf('/') + 1), place, settings);
        } catch (IOException | RuntimeException failure) {
            in.close();
            throw failure;
        }
    }

    TraceFile named(String other) {
        return new TraceFile(place, other, length, location, entry);
    }
}
