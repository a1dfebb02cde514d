package org.meshreplay.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.workload.Generator;
import org.meshreplay.connectors.workload.Workload;
import org.meshreplay.connectors.workload.Workloads;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Units;

/** A Zipf workload as the lines of Squid's native log. */
final class SquidLines {
    private SquidLines() {}

    static Workload workload(long requests, long objects, int proxies) {
        return Workloads.read(Options.of(
                "bench",
                Map.of(
                        "requests",
                        Long.toString(requests),
                        "objects",
                        Long.toString(objects),
                        "proxies",
                        Integer.toString(proxies))));
    }

    static String lineOf(LogRecord record) {
        return record.time / Units.SECOND + "."
                + Long.toString(1000 + record.time / Units.MILLISECOND % 1000).substring(1) + "     85 " + record.client
                + " TCP_MISS/200 " + record.size + " GET " + record.url + " - HIER_DIRECT/203.0.113.5 text/html";
    }

    /** A folder with a gzipped log for each proxy, which is written the first time. */
    static Path gzippedLogs(Workbench bench, long requests, int proxies) throws IOException {
        Path folder = bench.resolve("squid-" + requests + "-" + proxies);
        if (Files.exists(folder)) {
            return folder;
        }
        Path unfinished = Files.createDirectories(bench.resolve(folder.getFileName() + ".part"));
        Workload workload = workload(requests, requests / 4, proxies);
        Map<String, Writer> logs = new HashMap<>();
        for (String proxy : workload.proxyNames()) {
            OutputStream file = Files.newOutputStream(unfinished.resolve(proxy + ".log.gz"));
            logs.put(
                    proxy,
                    new BufferedWriter(new OutputStreamWriter(new GZIPOutputStream(file, 1 << 16), UTF_8), 1 << 16));
        }
        Generator generator = workload.generator();
        LogRecord record = new LogRecord();
        for (long index = 0; index < requests; index++) {
            generator.fill(index, record);
            requireNonNull(logs.get(record.proxy.toString()))
                    .append(lineOf(record))
                    .append('\n');
        }
        for (Writer log : logs.values()) {
            log.close();
        }
        return Files.move(unfinished, folder);
    }
}
