package org.meshreplay.connectors.format;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

/** The compressions of a single stream. Each reads streams that were joined end to end. */
public enum Compression {
    GZIP(".gz", "1f8b08"),
    // The second form is a skippable frame, with which pzstd starts.
    ZSTD(".zst", "28b52ffd|5.2a4d18"),
    BZIP2(".bz2", "425a683[1-9](314159|177245)"),
    XZ(".xz", "fd377a585a00");

    /** How many bytes {@link #ofContent} needs. */
    public static final int MARK_LENGTH = 8;

    private static final int XZ_MEMORY_LIMIT_KIB = 256 << 10;
    private static final int ZSTD_LARGEST_WINDOW_BITS = 31;
    private static final int BLOCK_SIZE = 64 << 10;

    private final String ending;
    private final Pattern markInHex;

    Compression(String ending, String markInHex) {
        this.ending = ending;
        this.markInHex = Pattern.compile(markInHex);
    }

    public static @Nullable Compression ofContent(byte[] head) {
        String hex = HexFormat.of().formatHex(head);
        return Stream.of(values())
                .filter(kind -> kind.markInHex.matcher(hex).lookingAt())
                .findFirst()
                .orElse(null);
    }

    static @Nullable Compression ofName(String name) {
        return Stream.of(values())
                .filter(kind -> name.endsWith(kind.ending))
                .findFirst()
                .orElse(null);
    }

    String ending() {
        return ending;
    }

    public InputStream decompress(InputStream in) throws IOException {
        return switch (this) {
            // The JDK's gzip reader would pass over a damaged second member in silence.
            case GZIP ->
                GzipCompressorInputStream.builder()
                        .setInputStream(new BufferedInputStream(in))
                        .setDecompressConcatenated(true)
                        .get();
            case ZSTD -> new ZstdInputStreamNoFinalizer(withLastByteApart(in)).setLongMax(ZSTD_LARGEST_WINDOW_BITS);
            case BZIP2 -> new BZip2CompressorInputStream(new BufferedInputStream(in), true);
            case XZ -> new XZInputStream(new BufferedInputStream(in), XZ_MEMORY_LIMIT_KIB);
        };
    }

    /**
     * zstd-jni takes a cut-off frame for the end if it came in the same read as the end of a whole frame. With the
     * last byte in a read of its own, the stream ends well only if that byte ends a frame.
     */
    private static InputStream withLastByteApart(InputStream in) {
        return new PushbackInputStream(in) {
            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                int count = super.read(target, offset, length);
                if (count > 1) {
                    unread(target[offset + --count]);
                }
                return count;
            }
        };
    }

    OutputStream compress(OutputStream out) throws IOException {
        return switch (this) {
            case GZIP -> new GZIPOutputStream(out, BLOCK_SIZE);
            case ZSTD -> new ZstdOutputStreamNoFinalizer(out).setChecksum(true);
            case BZIP2 -> new BZip2CompressorOutputStream(new BufferedOutputStream(out));
            case XZ -> new XZOutputStream(new BufferedOutputStream(out), new LZMA2Options(1));
        };
    }
}
