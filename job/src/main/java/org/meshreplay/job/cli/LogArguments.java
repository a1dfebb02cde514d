package org.meshreplay.job.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.meshreplay.connectors.trace.Census;
import org.meshreplay.connectors.trace.FileTrace;
import org.meshreplay.connectors.trace.Trace;
import org.meshreplay.job.Location;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.InputException;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of the commands that read logs without replaying them. */
final class LogArguments {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Logs, folders or globs; - is standard input.")
    List<String> files = new ArrayList<>();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "A key of a study's `trace`, such as format=squid or columns.url=path.")
    List<String> overrides = new ArrayList<>();

    /** Works on the logs. */
    interface Work {
        void on(FileTrace trace) throws IOException;
    }

    /** Finds the logs, and keeps any copy of standard input for as long as {@code work} takes. */
    void with(Work work) throws IOException {
        Study study = Study.ofLogs(files, "the command line", overrides);
        for (String override : overrides) {
            if (override.matches("(?s)(trace\\.)?(sample|warm-up)=.*")
                    || Study.KEYS.stream().anyMatch(key -> !key.equals("trace") && override.startsWith(key))) {
                throw new InputException(
                        "--set " + override, "this key does not apply where nothing is replayed", "Remove it.");
            }
        }
        Path scratch = Files.createTempDirectory("meshreplay-");
        try {
            work.on((FileTrace) study.trace().open(scratch));
        } finally {
            Location.of(scratch.toString()).delete();
        }
    }

    /** Surveys the logs, visits their requests in replay order, and tells of warnings and of lines that cannot be read. */
    static void inOrder(FileTrace trace, Trace.Visitor visitor, Terminal terminal) throws IOException {
        trace.survey(Census.withoutQuestions()).warnings().forEach(warning -> terminal.note("Warning: " + warning));
        RejectionNotes rejections = new RejectionNotes(terminal);
        trace.inOrder(visitor, rejections);
        rejections.sumUp();
    }
}
