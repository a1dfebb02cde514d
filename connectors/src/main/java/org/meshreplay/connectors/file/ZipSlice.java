package org.meshreplay.connectors.file;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.compressors.deflate64.Deflate64CompressorInputStream;
import org.meshreplay.connectors.format.Compression;

/**
 * Where a zip entry's data lies and how it is packed. With this an entry is read without the archive's directory,
 * which thousands of open readers could not each hold.
 */
public record ZipSlice(long offset, ZipMethod method, long checksum) implements Serializable {
    static final Set<ZipMethod> METHODS = Set.of(
            ZipMethod.STORED,
            ZipMethod.DEFLATED,
            ZipMethod.ENHANCED_DEFLATED,
            ZipMethod.BZIP2,
            ZipMethod.XZ,
            ZipMethod.ZSTD);

    private static final int BLOCK_SIZE = 8 << 10;

    InputStream unpack(InputStream packed) throws IOException {
        InputStream content =
                switch (method) {
                    case DEFLATED -> inflating(packed);
                    // Windows packs large files so.
                    case ENHANCED_DEFLATED -> new Deflate64CompressorInputStream(new BufferedInputStream(packed));
                    case BZIP2 -> Compression.BZIP2.decompress(packed);
                    case XZ -> Compression.XZ.decompress(packed);
                    case ZSTD -> Compression.ZSTD.decompress(packed);
                    default -> packed;
                };
        return new CheckedInputStream(content, new CRC32()) {
            @Override
            public int read(byte[] target, int from, int length) throws IOException {
                int count = super.read(target, from, length);
                if (count < 0 && getChecksum().getValue() != checksum) {
                    throw new IOException("its checksum is wrong");
                }
                return count;
            }
        };
    }

    private static InputStream inflating(InputStream packed) {
        return new InflaterInputStream(packed, new Inflater(true), BLOCK_SIZE) {
            @Override
            public void close() throws IOException {
                inf.end();
                super.close();
            }
        };
    }
}
