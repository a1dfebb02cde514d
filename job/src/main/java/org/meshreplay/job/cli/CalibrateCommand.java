package org.meshreplay.job.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.meshreplay.job.calibrate.Calibration;
import org.meshreplay.job.report.Briefing;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.run.RunSettings;
import org.meshreplay.job.sample.FleetStudy;
import org.meshreplay.job.sample.Sample;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "calibrate",
        description = "Find the caches that explain a log's hits and misses, and write them as a study.",
        sortOptions = false,
        footer = {
            "",
            "What a study or --set gives is kept, and the rest is fitted. fleet.yaml and a report go to the",
            "folder `calibration`, unless --out names another.",
            "",
            "Examples:",
            "  meshreplay calibrate --trace /var/log/squid",
            "  meshreplay calibrate --trace logs/ --set cache.size=50GiB",
            "  meshreplay advise calibration/fleet.yaml"
        })
final class CalibrateCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    StudyArguments arguments;

    CalibrateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        // A study's own folder holds the results of its own scenarios.
        arguments.out = Objects.requireNonNullElse(arguments.out, "calibration");
        RunSettings settings = arguments.settings(arguments.study(), RunSettings.usualParallelism(), Map.of());
        FleetStudy fleet = SearchInput.fleetOf(arguments, "calibration", settings.out());
        Calibration calibration = Calibration.fit(fleet, Sample.USUAL_REQUESTS, new ProgressBar(terminal, null));
        terminal.note("Checking the fit on the whole log.");
        Results results = TerminalRun.run(calibration.check(), settings, terminal);
        if (results.hasEnded()) {
            Briefing briefing = calibration.writeInto(settings.out(), results);
            BriefingText.print(briefing, terminal);
        }
        ClosingTable.printNotes(results, settings.out(), terminal);
        if (results.hasEnded()) {
            terminal.out()
                    .println(Terminal.printable("Next: meshreplay advise " + Path.of(arguments.out, Calibration.FILE)));
        }
        return 0;
    }
}
