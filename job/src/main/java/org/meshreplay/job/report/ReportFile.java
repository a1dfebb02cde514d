package org.meshreplay.job.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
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
        for (Attachment<?> attachment : List.of(Attachment.PAPER, Attachment.BRIEFING)) {
            attachment.noteIfOutdated(out, results.run(), notes);
        }
        return replace(out.resolve(NAME), Html.offline(Page.inFolder(results, out)));
    }

    static <T> void attach(Location out, Attachment<T> attachment, T content) throws IOException {
        Results results = Results.read(out.resolve(Results.FILE));
        replace(attachment.fileIn(out), attachment.json(results.run(), content));
        replace(out.resolve(NAME), Html.offline(Page.inFolder(results, out)));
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
