package org.meshreplay.job.watch;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.sink.Table;
import org.meshreplay.connectors.sink.Tables;
import org.meshreplay.model.count.Counter;

/** One record of a results topic. Times are Unix seconds, and the counts are in the order of {@link Counter}. */
record WindowRecord(String scenario, BigDecimal start, BigDecimal length, long[] counts) {
    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS, DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    /** The year 10,000. */
    private static final double LAST_SECOND = 253_402_300_800.0;

    /** Why a record is not a window's results. */
    static final class Unreadable extends Exception {
        Unreadable(String cause) {
            super(cause, null, false, false);
        }
    }

    static WindowRecord parse(byte @Nullable [] value) throws Unreadable {
        JsonNode json;
        try {
            json = JSON.readTree(value == null ? new byte[0] : value);
        } catch (IOException notJson) {
            throw new Unreadable("it is not JSON");
        }
        if (!json.path("scenario").isTextual()) {
            throw new Unreadable("it has no `scenario`");
        }
        long version = count(json, Tables.VERSION_COLUMN);
        if (version > Tables.FORMAT_VERSION) {
            throw new Unreadable(
                    "its format is version " + version + ", and this release reads up to " + Tables.FORMAT_VERSION);
        }
        BigDecimal start = time(json, "window_start");
        BigDecimal length = time(json, "window_end").subtract(start);
        if (length.signum() <= 0) {
            throw new Unreadable("its window does not end after it starts");
        }
        long[] counts = new long[json.has(Counter.ORIGIN_REQUESTS.column()) ? Counter.COUNT : Counter.IN_VERSION_1];
        for (Counter counter : Counter.ALL.subList(0, counts.length)) {
            counts[counter.ordinal()] = count(json, counter.column());
        }
        return new WindowRecord(json.path("scenario").asText(), start, length, Counter.completed(counts));
    }

    private static long count(JsonNode json, String column) throws Unreadable {
        JsonNode value = json.path(column);
        if (!value.isIntegralNumber() || !value.canConvertToLong() || value.asLong() < 0) {
            throw new Unreadable("its `" + column + "` is not a count");
        }
        return value.asLong();
    }

    private static BigDecimal time(JsonNode json, String column) throws Unreadable {
        JsonNode value = json.path(column);
        if (!value.isNumber() || value.asDouble() < 0 || value.asDouble() > LAST_SECOND) {
            throw new Unreadable("its `" + column + "` is not in Unix seconds");
        }
        return Table.seconds(value.decimalValue().movePointRight(6).longValue());
    }
}
