package org.meshreplay.job.report;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.function.Consumer;
import org.meshreplay.connectors.sink.Tables;
import org.meshreplay.job.Location;
import org.meshreplay.model.InputException;

/**
 * Something that heads a run's report. It is saved beside the run, and holds only as long as the folder has that run.
 *
 * @param key names its file, and its content there
 * @param what the content, as a sentence names it
 * @param command what writes it
 */
record Attachment<T>(String key, Class<T> type, String what, String command) {
    static final Attachment<PaperReport> PAPER =
            new Attachment<>("paper", PaperReport.class, "claims", "`meshreplay reproduce`");
    static final Attachment<Briefing> BRIEFING =
            new Attachment<>("briefing", Briefing.class, "findings", "`meshreplay calibrate` or `advise`");

    Location fileIn(Location out) {
        return out.resolve(key + ".json");
    }

    byte[] json(String run, T content) throws IOException {
        return Json.MAPPER.writeValueAsBytes(Json.MAPPER
                .createObjectNode()
                .put(Tables.VERSION_COLUMN, Tables.FORMAT_VERSION)
                .put("run", run)
                .putPOJO(key, content));
    }

    void noteIfOutdated(Location out, String run, Consumer<String> notes) throws IOException {
        if (fileIn(out).exists() && read(out, run).isEmpty()) {
            notes.accept(fileIn(out) + " belongs to an earlier run, so its " + what + " are left out.");
        }
    }

    /** The content in {@code out}, unless there is none or it belongs to another run. */
    Optional<T> read(Location out, String run) throws IOException {
        Location file = fileIn(out);
        if (!file.exists()) {
            return Optional.empty();
        }
        String remedy = "Run " + command + " again, or remove the file.";
        try (InputStream in = file.openOr("it has gone", remedy)) {
            JsonNode saved = Json.MAPPER.readTree(in);
            int version = saved.path(Tables.VERSION_COLUMN).asInt();
            if (version > Tables.FORMAT_VERSION) {
                throw new InputException(
                        file.toString(),
                        "its format is version " + version + ", and this release reads up to " + Tables.FORMAT_VERSION,
                        "Open it with the release that wrote it, or a later one.");
            }
            if (version < 1 || !saved.path(key).isObject()) {
                throw new InputException(file.toString(), "it does not hold a " + key + "'s " + what, remedy);
            }
            return saved.path("run").asText().equals(run)
                    ? Optional.of(Json.MAPPER.treeToValue(saved.path(key), type))
                    : Optional.empty();
        } catch (JacksonException damaged) {
            throw new InputException(file.toString(), "it is damaged (" + damaged.getOriginalMessage() + ")", remedy);
        }
    }
}
