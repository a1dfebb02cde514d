package org.meshreplay.job.report;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.Location;
import org.meshreplay.model.Internal;

/** What a search found, in the words that the terminal and the head of the report both show. */
@Internal
public record Briefing(String headline, List<String> sentences, List<Section> sections) {
    /** A sentence that starts so is a line of configuration. */
    public static final String CODE = "    ";

    /** One question and its answer. Only the report draws the figures. */
    @Internal
    public record Section(
            String title, List<String> sentences, @Nullable Table table, List<PaperReport.Figure> figures) {}

    /** The first column has names, and the others numbers, unless the last is a remark. */
    @Internal
    public record Table(List<String> header, List<List<String>> rows, boolean endsInRemark) {}

    /** Saves this beside the run in {@code out}, and builds its report again. */
    public void attachTo(Location out) throws IOException {
        ReportFile.attach(out, Attachment.BRIEFING, this);
    }
}
