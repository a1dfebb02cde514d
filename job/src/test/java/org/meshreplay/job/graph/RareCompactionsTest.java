package org.meshreplay.job.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.flink.util.IOUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rocksdb.ColumnFamilyOptions;
import org.rocksdb.CompactionStyle;
import org.rocksdb.DBOptions;
import org.rocksdb.FlushOptions;
import org.rocksdb.LiveFileMetaData;
import org.rocksdb.NativeLibraryLoader;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;

class RareCompactionsTest {
    private static final int KEYS = 200;
    private static final int VALUE_BYTES = 4096;

    private final List<AutoCloseable> toClose = new ArrayList<>();
    private final Random random = new Random(1);

    /** By name, every file that a checkpoint would have copied. */
    private final Map<String, Long> copied = new HashMap<>();

    private RocksDB db;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException, RocksDBException {
        NativeLibraryLoader.getInstance().loadLibrary(null);
        ColumnFamilyOptions column = new RareCompactions()
                .createColumnOptions(
                        closing(new ColumnFamilyOptions()).setCompactionStyle(CompactionStyle.UNIVERSAL), toClose);
        Options options = closing(new Options(closing(new DBOptions()).setCreateIfMissing(true), column));
        db = closing(RocksDB.open(options, folder.toString()));
        for (int key = 0; key < KEYS; key++) {
            put(key, VALUE_BYTES);
        }
        checkpoint();
    }

    @AfterEach
    void close() {
        IOUtils.closeAllQuietly(toClose);
    }

    @Test
    void valuesThatAreReplacedAreCopiedLessThanTwiceAndTakeBoundedSpace() throws RocksDBException {
        int writes = 20 * KEYS;
        for (int write = 1; write <= writes; write++) {
            put(random.nextInt(KEYS), VALUE_BYTES);
            if (write % 20 == 0) {
                assertThat(checkpoint().stream()
                                .mapToLong(LiveFileMetaData::size)
                                .sum())
                        .isLessThan(4L * KEYS * VALUE_BYTES);
            }
        }

        assertThat(copied.values().stream().mapToLong(Long::longValue).sum()).isLessThan(2L * writes * VALUE_BYTES);
    }

    @Test
    void aQuietJobDoesNotPileUpFiles() throws RocksDBException {
        for (int checkpoint = 0; checkpoint < 400; checkpoint++) {
            put(KEYS, 8);

            assertThat(checkpoint()).hasSizeLessThan(140);
        }
    }

    private void put(int key, int bytes) throws RocksDBException {
        byte[] value = new byte[bytes];
        random.nextBytes(value);
        db.put(ByteBuffer.allocate(Integer.BYTES).putInt(key).array(), value);
    }

    /** Flushes, lets any compaction end, and returns the files. */
    private List<LiveFileMetaData> checkpoint() throws RocksDBException {
        try (FlushOptions flush = new FlushOptions()) {
            db.flush(flush);
        }
        db.pauseBackgroundWork();
        db.continueBackgroundWork();
        List<LiveFileMetaData> files = db.getLiveFilesMetaData();
        files.forEach(file -> copied.put(file.fileName(), file.size()));
        return files;
    }

    /** What is opened last is closed first. */
    private <T extends AutoCloseable> T closing(T resource) {
        toClose.add(0, resource);
        return resource;
    }
}
