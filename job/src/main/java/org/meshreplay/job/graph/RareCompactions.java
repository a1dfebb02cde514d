package org.meshreplay.job.graph;

import java.util.Collection;
import java.util.Map;
import org.apache.flink.state.rocksdb.RocksDBOptionsFactory;
import org.meshreplay.model.Internal;
import org.rocksdb.ColumnFamilyOptions;
import org.rocksdb.CompactionOptionsUniversal;
import org.rocksdb.CompactionStyle;
import org.rocksdb.DBOptions;

/**
 * Has RocksDB rewrite its files only to free their space. Snapshots and journals are large, are soon replaced, and are hardly
 * ever read. Merging them level by level would write each several times, and a checkpoint copies every file that is written.
 */
@Internal
public final class RareCompactions implements RocksDBOptionsFactory {
    static final Map<String, String> SETTINGS = Map.of(
            "state.backend.rocksdb.options-factory", RareCompactions.class.getName(),
            "state.backend.rocksdb.compaction.style", "UNIVERSAL",
            // A read may have to pass many files.
            "state.backend.rocksdb.use-bloom-filter", "true");

    private static final long serialVersionUID = 1;

    /** All files are merged once the newer ones have this percentage of the bytes that the last such merge left. */
    private static final int MOST_GROWTH_PERCENT = 200;

    /** So many files are merged in any case, since a quiet job adds a small one at each checkpoint. */
    private static final int MOST_FILES = 128;

    @Override
    public DBOptions createDBOptions(DBOptions options, Collection<AutoCloseable> toClose) {
        return options;
    }

    @Override
    public ColumnFamilyOptions createColumnOptions(ColumnFamilyOptions options, Collection<AutoCloseable> toClose) {
        if (options.compactionStyle() != CompactionStyle.UNIVERSAL) {
            return options;
        }
        CompactionOptionsUniversal merging = new CompactionOptionsUniversal();
        toClose.add(merging);
        return options.setCompactionOptionsUniversal(merging.setMaxSizeAmplificationPercent(MOST_GROWTH_PERCENT)
                        .setMinMergeWidth(MOST_FILES))
                .setLevel0SlowdownWritesTrigger(4 * MOST_FILES)
                .setLevel0StopWritesTrigger(8 * MOST_FILES);
    }
}
