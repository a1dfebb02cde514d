package org.meshreplay.connectors.profile;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Units;

/**
 * What a trace is like. Objects are the distinct cacheable URLs, and times are in microseconds.
 *
 * @param formats how many inputs there are in each format
 * @param clientsSampledOneIn 1 if {@code clients} is exact, else the sampling rate behind the estimate
 * @param objectsSampledOneIn the same for the objects, and for every figure that follows from them
 * @param bestHitRatio of one cache of no limit, in which no copy goes stale
 * @param skew the fitted Zipf exponent, or null if too few objects are popular
 * @param classes the requests of each class, by its label
 * @param outOfOrder requests that are earlier than one before them in their input
 * @param fields a line for each thing that a field is read as
 * @param unusedFields lines that list the others
 */
public record TraceProfile(
        Map<String, Integer> formats,
        long requests,
        long rejected,
        long firstTime,
        long lastTime,
        long bytes,
        long clients,
        long clientsSampledOneIn,
        long proxies,
        long objects,
        long objectsSampledOneIn,
        long footprint,
        double bestHitRatio,
        double bestByteHitRatio,
        @Nullable Double skew,
        long objectsSeenOnce,
        Map<String, Long> classes,
        long outOfOrder,
        long mostBehind,
        List<String> firstRejections,
        List<String> warnings,
        @Internal @JsonIgnore List<String> fields,
        @Internal @JsonIgnore List<String> unusedFields)
        implements Serializable {
    /** A profile that says nothing of the log's fields. */
    public TraceProfile(
            Map<String, Integer> formats,
            long requests,
            long rejected,
            long firstTime,
            long lastTime,
            long bytes,
            long clients,
            long clientsSampledOneIn,
            long proxies,
            long objects,
            long objectsSampledOneIn,
            long footprint,
            double bestHitRatio,
            double bestByteHitRatio,
            @Nullable Double skew,
            long objectsSeenOnce,
            Map<String, Long> classes,
            long outOfOrder,
            long mostBehind,
            List<String> firstRejections,
            List<String> warnings) {
        this(
                formats,
                requests,
                rejected,
                firstTime,
                lastTime,
                bytes,
                clients,
                clientsSampledOneIn,
                proxies,
                objects,
                objectsSampledOneIn,
                footprint,
                bestHitRatio,
                bestByteHitRatio,
                skew,
                objectsSeenOnce,
                classes,
                outOfOrder,
                mostBehind,
                firstRejections,
                warnings,
                List.of(),
                List.of());
    }

    public TraceProfile {
        // Results are passed around, so they hold no values from the log, and have neither.
        fields = Objects.requireNonNullElse(fields, List.of());
        unusedFields = Objects.requireNonNullElse(unusedFields, List.of());
    }

    /** Lines for a terminal. */
    public String render() {
        StringBuilder out = new StringBuilder();
        String about = objectsSampledOneIn > 1 ? "about " : "";
        row(
                out,
                "Format",
                "%s",
                formats.entrySet().stream()
                        .map(format -> format.getKey() + " (" + format.getValue()
                                + (format.getValue() == 1 ? " input)" : " inputs)"))
                        .collect(Collectors.joining(", ")));
        rows(out, "Fields", fields);
        rows(out, "Not used", unusedFields);
        row(out, "Period", "%s to %s (%s)", date(firstTime), date(lastTime), span(lastTime - firstTime));
        row(out, "Requests", "%,d (%s)", requests, Units.formatBytes((double) bytes));
        row(out, "Rejected lines", "%,d", rejected);
        firstRejections.forEach(rejection -> row(out, "", "%s", rejection));
        row(out, "Clients", clients == 0 ? "not logged" : clientsSampledOneIn > 1 ? "about %,d" : "%,d", clients);
        row(out, "Proxies", "%,d", proxies);
        row(out, "Objects", "%s%,d", about, objects);
        row(out, "Footprint", "%s%s (%,d bytes)", about, Units.formatBytes((double) footprint), footprint);
        row(out, "Best hit ratio", "%s%.2f%% (one unlimited cache, nothing stale)", about, 100 * bestHitRatio);
        row(out, "Best byte hit ratio", "%s%.2f%%", about, 100 * bestByteHitRatio);
        row(
                out,
                "Popularity skew",
                "%s",
                skew == null ? "too few repeats to tell" : String.format(Locale.ROOT, "%.2f (Zipf exponent)", skew));
        row(out, "Objects seen once", "%s%,d (%.1f%%)", about, objectsSeenOnce, percent(objectsSeenOnce, objects));
        String label = "Classes of request";
        for (Map.Entry<String, Long> kind : classes.entrySet()) {
            if (kind.getValue() > 0) {
                row(
                        out,
                        label,
                        "%-15s %,d (%.1f%%)",
                        kind.getKey(),
                        kind.getValue(),
                        percent(kind.getValue(), requests));
                label = "";
            }
        }
        row(
                out,
                "Disorder",
                outOfOrder == 0 ? "none" : "%,d (%.1f%%) out of order, by up to %s",
                outOfOrder,
                percent(outOfOrder, requests),
                span(mostBehind));
        if (objectsSampledOneIn > 1) {
            row(
                    out,
                    "Sampling",
                    "the figures marked \"about\" are estimated from 1 object in %,d",
                    objectsSampledOneIn);
        }
        warnings.forEach(warning -> out.append("\nWarning: ").append(warning).append('\n'));
        return out.toString();
    }

    private static void row(StringBuilder out, String label, String pattern, Object... values) {
        out.append(label).append(" ".repeat(21 - label.length()));
        new Formatter(out, Locale.ROOT).format(pattern, values);
        out.append('\n');
    }

    private static void rows(StringBuilder out, String label, List<String> lines) {
        for (int i = 0; i < lines.size(); i++) {
            row(out, i == 0 ? label : "", "%s", lines.get(i));
        }
    }

    private static double percent(long part, long whole) {
        return 100.0 * part / Math.max(1, whole);
    }

    private static Instant date(long micros) {
        return Instant.EPOCH.plus(micros / Units.SECOND, ChronoUnit.SECONDS);
    }

    private static String span(long micros) {
        double seconds = (double) micros / Units.SECOND;
        if (seconds < 120) {
            return BigDecimal.valueOf(micros, 6).stripTrailingZeros().toPlainString() + " s";
        }
        return seconds < 7_200
                ? String.format(Locale.ROOT, "%.1f minutes", seconds / 60)
                : seconds < 172_800
                        ? String.format(Locale.ROOT, "%.1f hours", seconds / 3_600)
                        : String.format(Locale.ROOT, "%.1f days", seconds / 86_400);
    }
}
