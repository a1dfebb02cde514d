package org.meshreplay.connectors.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.model.InputException;

/** Brings text into UTF-8 where a mark or the study says that it is something else, and refuses what is not text. */
final class Encodings {
    private static final int SHORTEST_HOLE = 4;

    private Encodings() {}

    static InputStream toUtf8(PushbackInputStream in, byte[] head, String place, @Nullable String given)
            throws IOException {
        Charset charset = marked(head);
        if (charset == null && given != null) {
            charset = Charset.forName(given);
        }
        if (charset == null || charset.equals(UTF_8)) {
            refuseBinary(head, place);
            skipHole(in, head);
            return in;
        }
        return ReaderInputStream.builder()
                .setReader(new InputStreamReader(in, charset))
                .setCharset(UTF_8)
                .get();
    }

    private static @Nullable Charset marked(byte[] head) {
        String start = HexFormat.of().formatHex(head, 0, Math.min(head.length, 8));
        if (start.startsWith("efbbbf")) {
            return UTF_8;
        }
        if (start.startsWith("fffe0000") || start.startsWith("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (start.startsWith("fffe") || start.startsWith("feff")) {
            return StandardCharsets.UTF_16;
        }
        if (start.matches("((?!00)[0-7].00){4}")) {
            return StandardCharsets.UTF_16LE;
        }
        return start.matches("(00(?!00)[0-7].){4}") ? StandardCharsets.UTF_16BE : null;
    }

    /** A log that was truncated under its writer starts with as many NULs as it had bytes. */
    private static void skipHole(PushbackInputStream in, byte[] head) throws IOException {
        if (head.length < SHORTEST_HOLE || ByteBuffer.wrap(head).getInt() != 0) {
            return;
        }
        byte[] block = new byte[head.length];
        byte[] zeros = new byte[head.length];
        for (int count = in.read(block); count > 0; count = in.read(block)) {
            int first = Arrays.mismatch(block, 0, count, zeros, 0, count);
            if (first >= 0) {
                in.unread(block, first, count - first);
                return;
            }
        }
    }

    private static void refuseBinary(byte[] head, String place) {
        if (Scan.startsWith(head, Math.min(257, head.length), head.length, "ustar")) {
            throw new InputException(place, "this is a tar archive", "Unpack it and name the folder.");
        }
        if (Scan.startsWith(head, 0, head.length, "PAR1")) {
            throw new InputException(place, "this is a Parquet file", "Export it as CSV or JSON lines.");
        }
        long controls = IntStream.range(0, head.length)
                .filter(i -> head[i] > 0 && head[i] < ' ' && "\t\n\r\u001b".indexOf(head[i]) < 0)
                .count();
        if (controls > 4 + head.length / 32) {
            throw new InputException(
                    place,
                    "this is neither text nor a known binary trace",
                    "If it is not an access log, leave it out. If it is an oracleGeneral trace, set `trace.format`.");
        }
    }
}
