package org.meshreplay.job.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.meshreplay.model.InputException;

/** Applies {@code --set KEY=VALUE}. A key is a path with dots, in which a scenario goes by its name or its index. */
final class Overrides {
    private static final String FLAG = "--set";
    private static final Pattern INDEXED = Pattern.compile("\\[(\\d+)]");

    private Overrides() {}

    static void apply(Section study, String assignment) {
        int equals = assignment.indexOf('=');
        if (equals <= 0) {
            throw new InputException(
                    FLAG + " " + assignment, "this is not KEY=VALUE", "Write it like --set cache.size=5%.");
        }
        String path = assignment.substring(0, equals).strip();
        List<String> keys = List.of(INDEXED.matcher(path).replaceAll(".$1").split("\\.", -1));
        Section section = study;
        int at = 0;
        // Kafka's properties have dots of their own.
        while (at < keys.size() - 1 && !(at > 0 && keys.get(at - 1).equals("properties"))) {
            String key = keys.get(at++);
            Section.Entry entry = section.entries().get(key);
            if (entry != null && entry.value() instanceof List<?> items && at < keys.size() - 1) {
                section = item(items, keys.get(at++), path);
            } else {
                Section inner = entry == null ? new Section(FLAG, section.pathOf(key)) : section.section(key);
                section.entries().putIfAbsent(key, new Section.Entry(inner, FLAG));
                section = inner;
            }
        }
        String key = String.join(".", keys.subList(at, keys.size()));
        if (path.equals("trace.files")) {
            // A trace has one source, so other logs take the place of a workload or a topic.
            section.entries().keySet().removeAll(List.of(TraceSection.GENERATE, TraceSection.KAFKA));
        }
        section.entries()
                .put(
                        key,
                        new Section.Entry(
                                StudyText.value(assignment.substring(equals + 1), FLAG, section.pathOf(key)), FLAG));
    }

    private static Section item(List<?> items, String name, String path) {
        Map<String, Section> known = new LinkedHashMap<>();
        for (int index = 0; index < items.size(); index++) {
            if (items.get(index) instanceof Section item) {
                Section.Entry own =
                        item.entries().getOrDefault("name", item.entries().get("scheme"));
                known.put(own == null ? "" : own.value().toString(), item);
                known.putIfAbsent(Integer.toString(index), item);
            }
        }
        Section item = known.get(name);
        if (item == null) {
            throw new InputException(
                    FLAG + ": " + path,
                    "there is no `" + name + "` in that list",
                    "Use one of: " + String.join(", ", known.keySet()) + ".");
        }
        return item;
    }
}
