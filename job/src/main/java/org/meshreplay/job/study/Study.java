package org.meshreplay.job.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.meshreplay.job.Location;
import org.meshreplay.model.InputException;
import org.meshreplay.model.cache.CacheOptions;

/**
 * A study whose keys and values are valid, as far as that can be told without its trace. Planning it reads its options,
 * so it serves one run.
 */
public record Study(TraceSection trace, OutputSection output, EngineSection engine, List<Draft> drafts) {
    public static final List<String> KEYS =
            List.of("trace", "proxies", "cache", "network", "output", "engine", "scenarios");

    /** What {@code run --trace} compares, and any study that names no scenarios. */
    private static final String USUAL_SCENARIOS = "[{scheme: none}, {scheme: icp}, {scheme: summary}]";

    /**
     * Reads a study file, from any of Flink's file systems.
     *
     * @param overrides each {@code KEY=VALUE}
     */
    public static Study read(String file, List<String> overrides) throws IOException {
        Location location = Location.of(file);
        try (InputStream in = location.openOr(
                "there is no such study file",
                "Check the path. To replay logs with no study, give them with --trace.")) {
            return of(StudyText.read(in, file), location.parent().toString(), overrides);
        }
    }

    /**
     * Reads a study's text.
     *
     * @param name stands for the text in messages
     * @param folder what the study's paths are relative to
     */
    public static Study parse(String text, String name, String folder, List<String> overrides) throws IOException {
        return of(StudyText.read(new ByteArrayInputStream(text.getBytes(UTF_8)), name), folder, overrides);
    }

    /** The study of some logs that come with none. */
    public static Study ofLogs(List<String> files, String place, List<String> overrides) {
        Section study = new Section(place, "");
        Section trace = new Section(place, "trace");
        trace.entries().put(TraceSection.FILES.key(), new Section.Entry(files, place));
        study.entries().put("trace", new Section.Entry(trace, place));
        // Someone who names only logs need not say that `columns` is a key of `trace`.
        Predicate<String> complete = override ->
                KEYS.stream().anyMatch(key -> override.startsWith(key + ".") || override.startsWith(key + "="));
        Predicate<String> ofTrace = override ->
                TraceSection.OPTIONS.stream().anyMatch(option -> override.matches("(?s)" + option.key() + "[.=].*"));
        return of(
                study,
                "",
                overrides.stream()
                        .map(override ->
                                !complete.test(override) && ofTrace.test(override) ? "trace." + override : override)
                        .toList());
    }

    private static Study of(Section study, String folder, List<String> overrides) {
        study.entries()
                .computeIfAbsent(
                        "scenarios",
                        key -> new Section.Entry(StudyText.value(USUAL_SCENARIOS, study.place(), key), study.place()));
        overrides.forEach(override -> Overrides.apply(study, override));
        study.refuseUnknown(KEYS);
        List<Draft> drafts = drafts(study);
        return new Study(
                new TraceSection(
                        study.section("trace"),
                        folder,
                        drafts.stream().anyMatch(draft -> CacheOptions.areTimed(draft.cache()))),
                OutputSection.read(study.section("output"), folder),
                EngineSection.read(study.section("engine")),
                drafts);
    }

    private static List<Draft> drafts(Section study) {
        String place = study.placeOf("scenarios");
        if (!(requireNonNull(study.entries().get("scenarios")).value() instanceof List<?> items)
                || items.isEmpty()
                || !items.stream().allMatch(Section.class::isInstance)) {
            throw new InputException(
                    place,
                    "this must be a list of one scenario or more",
                    "Write each like `- {name: icp, scheme: icp}`.");
        }
        Map<String, Draft> byName = new LinkedHashMap<>();
        for (Object item : items) {
            Sweep sweep = new Sweep(study, (Section) item);
            if (byName.size() + sweep.size() > Sweep.MOST_SCENARIOS) {
                throw new InputException(
                        place,
                        "the study has more than " + Sweep.MOST_SCENARIOS + " scenarios, which is the limit",
                        "Sweep fewer values, or split it into several studies.");
            }
            for (Draft draft : sweep.drafts()) {
                draft.check();
                if (byName.put(draft.name(), draft) != null) {
                    throw new InputException(
                            ((Section) item).place(),
                            "a second scenario is named `" + draft.name() + "`",
                            "Give each a name of its own, and sweep each value once.");
                }
            }
        }
        return List.copyOf(byName.values());
    }
}
