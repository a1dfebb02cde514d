package org.meshreplay.job.study;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.representer.Representer;

/** Writes a planned study out again, with its sweeps expanded and every default filled in. It can be run as it is. */
public final class FilledInStudy {
    private FilledInStudy() {}

    public static String of(Study study) {
        Map<String, Object> root = new LinkedHashMap<>();
        root.put("trace", study.trace().filledIn());
        for (String section : Draft.SECTIONS.keySet()) {
            List<Map<String, Object>> variants = study.drafts().stream()
                    .map(draft ->
                            requireNonNull(draft.sectionOptions().get(section)).filledIn())
                    .distinct()
                    .toList();
            if (variants.size() == 1) {
                root.put(section, variants.get(0));
            }
        }
        root.put("output", study.output().filledIn());
        root.put("engine", study.engine().filledIn());
        root.put(
                "scenarios",
                study.drafts().stream()
                        .map(draft -> scenario(draft, root.keySet()))
                        .toList());
        return yaml(root);
    }

    /** Whether two filled-in studies say the same. A release adds its new keys, which change nothing at their defaults. */
    @Internal
    public static boolean agree(String earlier, String now) {
        Yaml reader = new Yaml(new SafeConstructor(new LoaderOptions()));
        try {
            return earlier.equals(now)
                    || (earlier.lines().findFirst().equals(now.lines().findFirst())
                            && treesAgree(reader.<Object>load(earlier), reader.<Object>load(now)));
        } catch (YAMLException damaged) {
            return false;
        }
    }

    private static boolean treesAgree(@Nullable Object earlier, @Nullable Object now) {
        if (earlier instanceof Map<?, ?> before && now instanceof Map<?, ?> after) {
            return after.keySet().containsAll(before.keySet())
                    && after.entrySet().stream()
                            .allMatch(key -> before.containsKey(key.getKey())
                                    ? treesAgree(before.get(key.getKey()), key.getValue())
                                    : StudyKeys.isDefault(
                                            String.valueOf(key.getKey()), String.valueOf(key.getValue())));
        }
        if (earlier instanceof List<?> before && now instanceof List<?> after) {
            return before.size() == after.size()
                    && IntStream.range(0, before.size())
                            .allMatch(item -> treesAgree(before.get(item), after.get(item)));
        }
        return Objects.equals(earlier, now);
    }

    /** Strings, lists and maps as YAML, quoted only where YAML needs it. */
    public static String yaml(Object tree) {
        DumperOptions layout = new DumperOptions();
        layout.setWidth(120);
        layout.setDereferenceAliases(true);
        Representer representer = new Representer(layout) {
            @Override
            protected org.yaml.snakeyaml.nodes.Node representScalar(
                    Tag tag, String value, DumperOptions.ScalarStyle style) {
                // A study's scalars are all read as text, so numbers and flags need no quotes to stay what they are.
                Tag plain = value.matches("0|[1-9]\\d*")
                        ? Tag.INT
                        : value.matches("\\d+\\.\\d+") ? Tag.FLOAT : value.matches("true|false") ? Tag.BOOL : tag;
                return super.representScalar(plain, value, style);
            }
        };
        layout.setNonPrintableStyle(DumperOptions.NonPrintableStyle.ESCAPE);
        return new Yaml(representer, layout).dump(tree);
    }

    private static Map<String, Object> scenario(Draft draft, Set<String> shared) {
        Map<String, Object> scenario = new LinkedHashMap<>();
        scenario.put(Draft.NAME.key(), draft.name());
        scenario.putAll(draft.scheme().filledIn());
        draft.sectionOptions().forEach((section, options) -> {
            if (!shared.contains(section)) {
                scenario.put(section, options.filledIn());
            }
        });
        return scenario;
    }
}
