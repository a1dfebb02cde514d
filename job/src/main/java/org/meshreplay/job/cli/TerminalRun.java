package org.meshreplay.job.cli;

import java.io.IOException;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.run.LocalRun;
import org.meshreplay.job.run.RunSettings;
import org.meshreplay.job.study.Study;

/** Runs a study on the embedded Flink while a person watches, and lets them stop it. */
final class TerminalRun {
    private TerminalRun() {}

    static Results run(Study study, RunSettings settings, Terminal terminal) throws IOException {
        ProgressBar progress =
                new ProgressBar(
                        terminal,
                        "Stopping with a savepoint. Interrupt again to quit at once, and resume from the last checkpoint.") {
                    @Override
                    public void starting() {
                        terminal.logTo(settings.out().local().resolve("flink.log"));
                        super.starting();
                    }
                };
        return LocalRun.run(study, settings, progress);
    }
}
