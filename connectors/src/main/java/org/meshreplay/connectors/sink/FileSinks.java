package org.meshreplay.connectors.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import org.apache.flink.api.common.serialization.BulkWriter;
import org.apache.flink.connector.file.sink.FileSink;
import org.apache.flink.core.fs.FSDataOutputStream;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.functions.sink.filesystem.OutputFileConfig;
import org.apache.flink.streaming.api.functions.sink.filesystem.bucketassigners.BasePathBucketAssigner;

/** Writes a table as CSV files in a folder. Each has the header, and appears when its checkpoint is complete. */
public final class FileSinks {
    private FileSinks() {}

    public static <T> void attach(DataStream<T> stream, Table<T> table, Path folder, String uid, int parallelism) {
        stream.sinkTo(FileSink.<T>forBulkFormat(folder, out -> new CsvPart<>(table, out))
                        .withBucketAssigner(new BasePathBucketAssigner<>())
                        .withOutputFileConfig(OutputFileConfig.builder()
                                .withPartSuffix(".csv")
                                .build())
                        .build())
                .uid(uid)
                .name(uid)
                .setParallelism(parallelism);
    }

    private static final class CsvPart<T> implements BulkWriter<T> {
        private final Table<T> table;
        private final Writer writer;

        CsvPart(Table<T> table, FSDataOutputStream out) throws IOException {
            this.table = table;
            writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
            writer.write(CsvLines.of(table.columns()));
        }

        @Override
        public void addElement(T record) throws IOException {
            StringBuilder lines = new StringBuilder();
            table.rows(record, row -> lines.append(CsvLines.of(row)));
            writer.append(lines);
        }

        @Override
        public void flush() throws IOException {
            writer.flush();
        }

        @Override
        public void finish() throws IOException {
            flush();
        }
    }
}
