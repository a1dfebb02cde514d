package org.meshreplay.job.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.TraceWriter;
import org.meshreplay.connectors.format.TraceWriters;
import org.meshreplay.connectors.trace.GeneratedTrace;
import org.meshreplay.connectors.workload.Workload;
import org.meshreplay.connectors.workload.Workloads;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "generate",
        description = "Write a synthetic trace, in the format that the file's ending names.",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  meshreplay generate --workload zipf --requests 1000000 --out zipf.csv.gz",
            "  meshreplay generate --workload zipf --requests 100000000 --objects 10000000 --out zipf.oracleGeneral"
        })
final class GenerateCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = "--workload",
            paramLabel = "NAME",
            completionCandidates = Names.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    @Nullable
    String workload;

    @Option(names = "--requests", paramLabel = "N", description = "How many requests.")
    @Nullable
    String requests;

    @Option(names = "--objects", paramLabel = "N", description = "How many objects to draw from.")
    @Nullable
    String objects;

    @Option(names = "--proxies", paramLabel = "N", description = "How many proxies.")
    @Nullable
    String proxies;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same trace.")
    @Nullable
    String seed;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Another key of the workload, such as skew=1.0.")
    Map<String, String> others = new LinkedHashMap<>();

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "The file to write, such as trace.csv.gz.")
    Path out;

    GenerateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Map<String, @Nullable String> keys = new LinkedHashMap<>();
        keys.put("workload", workload);
        keys.put("requests", requests);
        keys.put("objects", objects);
        keys.put("proxies", proxies);
        keys.put("seed", seed);
        keys.putAll(others);
        Workload chosen = Workloads.read(Flags.asOptions("generate", keys));
        TraceWriter writer = TraceWriters.forFile(out);
        try {
            new GeneratedTrace(chosen, "").inOrder((record, input, position) -> writer.write(record));
        } catch (IOException | RuntimeException failure) {
            writer.discard();
            throw failure;
        }
        writer.close();
        terminal.note(String.format(Locale.ROOT, "Wrote %,d requests to %s", chosen.requests(), out));
        return 0;
    }

    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Workloads.OPTIONS.get(0).type().choices().iterator();
        }
    }
}
