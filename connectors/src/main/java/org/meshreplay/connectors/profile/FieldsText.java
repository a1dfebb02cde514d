package org.meshreplay.connectors.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogDescription.Use;
import org.meshreplay.model.Internal;

/** Says how the fields of some logs were understood. */
@Internal
public final class FieldsText {
    private static final int LONGEST_SAMPLE = 60;
    private static final int WIDTH = 99;
    /** A mistake in one of these spoils a replay, so the one line names their fields. */
    private static final List<String> VITAL = List.of("time", "URL", "size", "proxy", "machine", "cache status");

    private static final Pattern SECRET = Pattern.compile("(?i)cookie|authorization");

    private FieldsText() {}

    /** One sentence, for a run. */
    public static String inOneLine(List<String> formats, LogDescription log) {
        List<String> vital = VITAL.stream()
                .filter(log::has)
                .map(meaning -> meaning + " from "
                        + log.uses().stream()
                                .filter(use -> use.meaning().equals(meaning))
                                .map(Use::field)
                                .distinct()
                                .collect(Collectors.joining(" and ")))
                .toList();
        List<String> others = log.uses().stream()
                .map(Use::meaning)
                .filter(meaning -> !VITAL.contains(meaning))
                .distinct()
                .toList();
        int unused = log.unusedFields().size();
        return "Read as " + String.join(" and ", formats)
                + (vital.isEmpty() ? "" : ": " + String.join(", ", vital))
                + (others.isEmpty() ? "" : "; also " + String.join(", ", others))
                + (unused == 0 ? "." : "; " + unused + (unused == 1 ? " field is" : " fields are") + " not used.");
    }

    /** A line for each use of a field, with a sample value. */
    static List<String> table(LogDescription log) {
        int meanings = log.uses().stream()
                .mapToInt(use -> use.meaning().length())
                .max()
                .orElse(1);
        int fields =
                log.uses().stream().mapToInt(use -> use.field().length()).max().orElse(1);
        return log.uses().stream()
                .map(use -> String.format(
                        Locale.ROOT,
                        "%-" + meanings + "s  %-" + fields + "s  %s%s",
                        use.meaning(),
                        use.field(),
                        sample(log, use.field()),
                        remark(use)))
                .toList();
    }

    /** The names of the other fields, in lines that fit beside a label. */
    static List<String> unused(LogDescription log) {
        List<String> lines = new ArrayList<>();
        for (String field : log.unusedFields()) {
            int last = lines.size() - 1;
            if (last >= 0 && lines.get(last).length() + field.length() < WIDTH) {
                lines.set(last, lines.get(last) + ", " + field);
            } else {
                lines.add(field);
            }
        }
        return lines;
    }

    private static String remark(Use use) {
        String remark = use.meaning().equals("machine")
                ? "the proxy, unless the files' names tell the machines apart"
                : use.remark();
        return remark.isEmpty() ? "" : " (" + remark + ")";
    }

    private static String sample(LogDescription log, String field) {
        if (SECRET.matcher(field).find()) {
            return "not shown";
        }
        return log.valuesOf(field).stream()
                .findFirst()
                .map(value -> value.length() > LONGEST_SAMPLE ? value.substring(0, LONGEST_SAMPLE) + "..." : value)
                .orElse("empty in the lines looked at");
    }
}
