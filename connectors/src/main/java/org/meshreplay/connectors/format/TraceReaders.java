package org.meshreplay.connectors.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import org.meshreplay.connectors.format.json.JsonDocument;
import org.meshreplay.connectors.record.TraceReader;

/** Opens the reader that a stream's content calls for. */
public final class TraceReaders {
    private static final int HEAD_LENGTH = 512;

    private TraceReaders() {}

    /** Reads decompressed content. The reader closes the stream; if this call fails, the caller must. */
    public static TraceReader open(InputStream content, String fileName, String place, ReadSettings settings)
            throws IOException {
        PushbackInputStream in = new PushbackInputStream(content, HEAD_LENGTH);
        byte[] head = peek(in);
        for (BinaryFormat format : Formats.allowed(BinaryFormat.class, settings)) {
            if (settings.format().equals(format.name()) || format.recognises(fileName, head)) {
                return format.open(in, place);
            }
        }
        PushbackInputStream text =
                new PushbackInputStream(Encodings.toUtf8(in, head, place, settings.encoding()), HEAD_LENGTH);
        return new TextReader(
                JsonDocument.startsWith(peek(text)) ? new JsonDocument(text, place) : text, place, settings);
    }

    private static byte[] peek(PushbackInputStream in) throws IOException {
        byte[] head = in.readNBytes(HEAD_LENGTH);
        in.unread(head);
        return head;
    }
}
