package org.meshreplay.job.sample;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;

/** Writes a short study of one set-up, with comments. Names from logs stay text in it. */
@Internal
public final class StudyFile {
    private static final Pattern BARE = Pattern.compile("(?!(?i:null)$)[A-Za-z0-9/][A-Za-z0-9._/%*-]*");
    private static final Pattern VISIBLE = Pattern.compile("[ -~]*");
    private static final int LONGEST_QUOTED = 60;

    private StudyFile() {}

    /**
     * The study's text.
     *
     * @param comments by the path of the key that each follows, such as {@code cache.size}
     */
    public static String of(List<String> heading, FleetStudy fleet, Setup setup, Map<String, String> comments) {
        Map<String, Map<String, Object>> sections = new LinkedHashMap<>(Map.of("trace", fleet.trace()));
        sections.putAll(fleet.surroundings());
        sections.put("cache", setup.cache());
        StringBuilder text = new StringBuilder();
        heading.forEach(line -> text.append("# ").append(line).append('\n'));
        sections.forEach((section, values) -> {
            text.append(section).append(values.isEmpty() ? ": {}\n" : ":\n");
            values.forEach(
                    (key, value) -> addLine(text, key + ": " + inOneLine(value), comments.get(section + "." + key)));
        });
        Map<String, Object> scenario = new LinkedHashMap<>(Map.of("name", setup.name()));
        scenario.put("scheme", setup.schemeName());
        scenario.putAll(setup.scheme());
        addLine(text.append("scenarios:\n"), "- " + inOneLine(scenario), comments.get("scheme"));
        return text.toString();
    }

    /** A name from a log, for a comment: a line break would end that, and some servers read a very long line as two. */
    public static String quoted(String name) {
        String plain = name.replaceAll("[^A-Za-z0-9 .:/_-]", "?");
        return "\"" + (plain.length() > LONGEST_QUOTED ? plain.substring(0, LONGEST_QUOTED) + "..." : plain) + "\"";
    }

    /** Strings, lists and maps in YAML's flow style. */
    static String inOneLine(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> key(entry.getKey()) + ": " + inOneLine(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(StudyFile::inOneLine).collect(Collectors.joining(", ", "[", "]"));
        }
        String text = value.toString();
        if (BARE.matcher(text).matches()) {
            return text;
        }
        DumperOptions layout = new DumperOptions();
        layout.setDefaultScalarStyle(
                VISIBLE.matcher(text).matches()
                        ? DumperOptions.ScalarStyle.SINGLE_QUOTED
                        : DumperOptions.ScalarStyle.DOUBLE_QUOTED);
        layout.setNonPrintableStyle(DumperOptions.NonPrintableStyle.ESCAPE);
        layout.setSplitLines(false);
        return new Yaml(layout).dump(text).strip();
    }

    /** YAML takes a long text for a key only after a question mark. */
    private static String key(Object key) {
        String text = inOneLine(key);
        return text.length() > LONGEST_QUOTED ? "? " + text + " " : text;
    }

    private static void addLine(StringBuilder text, String line, @Nullable String comment) {
        text.append(comment == null ? "  " + line : String.format(Locale.ROOT, "  %-22s # %s", line, comment))
                .append('\n');
    }
}
