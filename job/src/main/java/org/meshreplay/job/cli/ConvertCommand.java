package org.meshreplay.job.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.meshreplay.connectors.format.TraceWriter;
import org.meshreplay.connectors.format.TraceWriters;
import org.meshreplay.connectors.trace.FileTrace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "convert",
        description = "Print the requests of logs as they are read, in replay order, as CSV.",
        footer = {
            "",
            "Examples:",
            "  meshreplay convert access.log.gz | head",
            "  meshreplay convert export.csv --set columns.url=path > trace.csv"
        })
final class ConvertCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    LogArguments logs;

    ConvertCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        try {
            logs.with(this::convert);
        } catch (IOException failure) {
            // Whoever reads the output, such as `head`, has had enough.
            if (!String.valueOf(failure.getMessage()).contains("Broken pipe")) {
                throw failure;
            }
        }
        return 0;
    }

    private void convert(FileTrace trace) throws IOException {
        TraceWriter csv = TraceWriters.csv(terminal.data());
        LogArguments.inOrder(
                trace,
                (record, input, position) -> {
                    // The one file that comes out must still tell the proxies apart.
                    if (record.proxy.isEmpty()) {
                        record.proxy.view(input);
                    }
                    csv.write(record);
                },
                terminal);
        csv.close();
    }
}
