package org.meshreplay.job.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.meshreplay.job.Location;
import org.meshreplay.job.report.ReportFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description = "Build a run's report.html again, from its run.json.",
        footer = {"", "Examples:", "  meshreplay report results"})
final class ReportCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "DIR", description = "The folder that the run wrote its results to.")
    String folder;

    ReportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Location report = ReportFile.rebuild(Location.of(folder), terminal::note);
        terminal.out().println(Terminal.printable("The report is " + report));
        return 0;
    }
}
