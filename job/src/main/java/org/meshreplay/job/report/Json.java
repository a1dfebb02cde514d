package org.meshreplay.job.report;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import org.jspecify.annotations.Nullable;

/** The JSON of the page's data and of {@code paper.json}. */
final class Json {
    static final ObjectMapper MAPPER = new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN);

    private Json() {}

    /** A ratio to the five digits that a chart can show, which keeps the page small. A ratio of nothing is null. */
    static @Nullable Float ratio(double part, double whole) {
        if (whole == 0 || part == 0) {
            return whole == 0 ? null : Float.valueOf(0);
        }
        double scale = Math.pow(10, 4 - Math.floor(Math.log10(part / whole)));
        return (float) (Math.rint(part / whole * scale) / scale);
    }
}
