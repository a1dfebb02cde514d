package org.meshreplay.job.report;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.meshreplay.connectors.sink.Tables;
import org.meshreplay.job.Location;
import org.meshreplay.model.InputException;

/** A {@link PaperReport} as it is saved, with the run that it belongs to. */
record PaperFile(int formatVersion, String run, PaperReport paper) {
    static final String NAME = "paper.json";

    private static final String REMEDY = "Run `meshreplay reproduce` again, or remove the file.";

    /** The paper in {@code out}, unless there is none or it belongs to another run. */
    static Optional<PaperReport> read(Location out, String run) throws IOException {
        Location file = out.resolve(NAME);
        if (!file.exists()) {
            return Optional.empty();
        }
        try (InputStream in = file.openOr("it has gone", REMEDY)) {
            JsonNode saved = Json.MAPPER.readTree(in);
            int version = saved.path(Tables.VERSION_COLUMN).asInt();
            if (version > Tables.FORMAT_VERSION) {
                throw new InputException(
                        file.toString(),
                        "its format is version " + version + ", and this release reads up to " + Tables.FORMAT_VERSION,
                        "Open it with the release that wrote it, or a later one.");
            }
            if (version < 1 || !saved.path("paper").isObject()) {
                throw new InputException(file.toString(), "it does not hold a paper's claims", REMEDY);
            }
            return saved.path("run").asText().equals(run)
                    ? Optional.of(
                            Json.MAPPER.treeToValue(saved, PaperFile.class).paper())
                    : Optional.empty();
        } catch (JacksonException damaged) {
            throw new InputException(file.toString(), "it is damaged (" + damaged.getOriginalMessage() + ")", REMEDY);
        }
    }
}
