package org.meshreplay.job.results;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.profile.TraceProfile;
import org.meshreplay.connectors.sink.Tables;
import org.meshreplay.job.Location;
import org.meshreplay.model.InputException;
import org.meshreplay.model.option.Spelling;
import org.meshreplay.operators.totals.ResultsWriter;

/**
 * Everything about one run, as {@code run.json} holds it. Every other result file is a view of it, except that an
 * endless job merges a long timeline here, into steps of {@code windowSeconds}, and has each window only in
 * {@code timeline.csv}.
 *
 * @param run tells this run from others in the same folder
 * @param status {@code complete}, {@code stopped} or {@code running}
 * @param study the study with every default filled in
 * @param counters the names of the counts in every array of counts
 */
public record Results(
        int formatVersion,
        String run,
        String status,
        String study,
        TraceFacts trace,
        List<String> warnings,
        BigDecimal windowSeconds,
        List<String> counters,
        List<ScenarioResult> scenarios) {
    public static final String FILE = "run.json";

    static final ObjectMapper JSON = new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS, DeserializationFeature.USE_LONG_FOR_INTS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN)
            .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);

    /**
     * What was replayed. Times are Unix seconds.
     *
     * @param requests the warm-up among them
     * @param sample the share of the objects; below 1, every figure is an estimate
     */
    public record TraceFacts(
            long requests,
            long rejected,
            long late,
            @Nullable BigDecimal firstTime,
            @Nullable BigDecimal lastTime,
            double sample,
            List<String> formats,
            @Nullable TraceProfile profile) {}

    /** Reads {@link #FILE}, or a file like it. */
    public static Results read(Location file) throws IOException {
        try (InputStream in =
                file.openOr("there are no results here", "Name the folder that `meshreplay run --out` wrote to.")) {
            Results results = JSON.readValue(in, Results.class);
            if (results.formatVersion < 1 || results.formatVersion > Tables.FORMAT_VERSION) {
                throw new InputException(
                        file.toString(),
                        "its format is version " + results.formatVersion + ", and this release reads up to "
                                + Tables.FORMAT_VERSION,
                        "Open it with the release that wrote it, or a later one.");
            }
            return results;
        } catch (JacksonException damaged) {
            throw new InputException(
                    file.toString(),
                    "the results are damaged (" + damaged.getOriginalMessage() + ")",
                    "Run the study again.");
        }
    }

    /** Whether the whole trace has been replayed. */
    public boolean hasEnded() {
        return status.equals(Spelling.of(ResultsWriter.Occasion.COMPLETE));
    }

    /** The scenario of this name, which must exist. */
    public ScenarioResult scenario(String name) {
        return scenarios.stream()
                .filter(scenario -> scenario.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("No scenario is named " + name));
    }

    public void write(OutputStream out) throws IOException {
        JSON.writeValue(out, this);
    }
}
