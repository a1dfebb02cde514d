package org.meshreplay.job.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.meshreplay.connectors.sink.Tables;
import org.meshreplay.job.Location;
import org.meshreplay.job.results.Results;
import org.meshreplay.model.InputException;

/** The report in a results folder. */
public final class ReportFile {
    public static final String NAME = "report.html";

    private ReportFile() {}

    /** Writes the report of a run that has no paper attached. */
    public static void write(Results results, OutputStream out) throws IOException {
        out.write(Html.offline(Page.of(results)));
    }

    /** Builds the report of the run in {@code out} again, and tells {@code notes} of anything that it leaves out. */
    public static Location rebuild(Location out, Consumer<String> notes) throws IOException {
        Results results = Results.read(out.resolve(Results.FILE));
        Optional<PaperReport> paper = PaperFile.read(out, results.run());
        if (paper.isEmpty() && out.resolve(PaperFile.NAME).exists()) {
            notes.accept(out.resolve(PaperFile.NAME) + " belongs to an earlier run, so its claims are left out.");
        }
        return replace(out.resolve(NAME), Html.offline(Page.of(results, paper.orElse(null))));
    }

    static void attach(Location out, PaperReport paper) throws IOException {
        Results results = Results.read(out.resolve(Results.FILE));
        replace(
                out.resolve(PaperFile.NAME),
                Json.MAPPER.writeValueAsBytes(new PaperFile(Tables.FORMAT_VERSION, results.run(), paper)));
        replace(out.resolve(NAME), Html.offline(Page.of(results, paper)));
    }

    /** A running job may be using the folder's staging area, so this stages under a name of its own. */
    private static Location replace(Location file, byte[] content) throws IOException {
        Location staged = file.parent().resolve("." + file.name() + "." + UUID.randomUUID());
        try {
            try (OutputStream out = staged.create()) {
                out.write(content);
            }
            staged.moveTo(file);
            return file;
        } catch (IOException refused) {
            staged.delete();
            throw new InputException(
                    file.toString(),
                    "it cannot be written (" + refused.getMessage() + ")",
                    "Copy the results to a folder that you may write to, and build the report there.");
        }
    }
}
