package org.meshreplay.job.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.meshreplay.connectors.assign.ProxyOptions;
import org.meshreplay.job.sample.FleetStudy;
import org.meshreplay.job.study.FilledInStudy;
import org.meshreplay.job.study.Study;

/** The schemes and settings that are tried. All but {@code carp}, {@code home} and {@code hierarchy} share one replay of the caches. */
public final class SearchSpace {
    static final String NO_SHARING = "none";

    /** It finds every copy, so lost hits are counted against it. */
    static final String ICP = "icp";

    static final String DIGESTS = "cache-digests";
    static final String CARP = "carp";

    static final String HIERARCHY = "hierarchy";

    private static final String LOAD_FACTOR = "load-factor";
    private static final String UPDATE = "update";
    private static final Map<String, List<String>> TIER_SETTINGS =
            Map.of(LOAD_FACTOR, List.of("8", "16"), UPDATE, List.of("1%", "10%"));

    private record Entry(String scheme, Map<String, List<String>> settings, boolean hasFilters, boolean needsGroups) {
        static Entry plain(String scheme) {
            return new Entry(scheme, Map.of(), false, false);
        }
    }

    private static final List<Entry> ENTRIES = List.of(
            Entry.plain(ICP),
            new Entry(
                    "summary",
                    Map.of(
                            LOAD_FACTOR,
                            List.of("4", "8", "16", "32"),
                            UPDATE,
                            List.of("0.1%", "1%", "2%", "5%", "10%")),
                    true,
                    false),
            new Entry(
                    "summary",
                    Map.of(
                            "summary",
                            List.of("golomb"),
                            "false-positives",
                            List.of("2%", "0.25%"),
                            UPDATE,
                            List.of("1%", "10%")),
                    true,
                    false),
            new Entry(
                    DIGESTS,
                    Map.of(LOAD_FACTOR, List.of("5", "8", "16"), UPDATE, List.of("5m", "15m", "1h")),
                    true,
                    false),
            Entry.plain("hints"),
            Entry.plain("directory"),
            Entry.plain("reference-table"),
            new Entry("neighbours-lfu", Map.of(), true, false),
            Entry.plain(CARP),
            Entry.plain("home"),
            new Entry(HIERARCHY, Map.of("siblings", List.of("none", ICP)), false, false),
            new Entry("geo", Map.of(), false, true),
            new Entry("interq-intras", TIER_SETTINGS, true, true),
            new Entry("inters-intraq", TIER_SETTINGS, true, true));

    public static final List<String> SCHEMES =
            ENTRIES.stream().map(Entry::scheme).distinct().toList();

    private SearchSpace() {}

    /**
     * The {@code --set} that puts the search in the place of a study's scenarios.
     *
     * @param schemes those to try; empty for all that suit the study
     * @param averageObject the bytes by which filters are dimensioned
     */
    public static String overrideFor(Study study, List<String> schemes, long averageObject) {
        return "scenarios=" + FilledInStudy.yaml(schemesFor(study, schemes, averageObject, "10%"));
    }

    /** A few protocols to set beside what nginx and Varnish can run, or those that the user names. */
    static List<Map<String, Object>> protocols(Wishes wishes) {
        return ENTRIES.stream()
                .filter(entry -> wishes.schemes().isEmpty()
                        ? List.of(ICP, "summary", DIGESTS).contains(entry.scheme)
                        : wishes.schemes().contains(entry.scheme))
                .filter(entry -> !entry.scheme.equals(HIERARCHY))
                .map(entry -> entry.hasFilters
                        ? Map.<String, Object>of(
                                "scheme", entry.scheme, "average-object", Long.toString(wishes.averageObject()))
                        : Map.<String, Object>of("scheme", entry.scheme))
                .distinct()
                .toList();
    }

    /** The scenarios of the search, each of which may sweep. */
    static List<Map<String, Object>> schemesFor(
            Study study, List<String> schemes, long averageObject, String parentSize) {
        boolean grouped = study.drafts().get(0).proxies().has(ProxyOptions.GROUPS);
        List<Map<String, Object>> scenarios = new ArrayList<>();
        scenarios.add(Map.of("scheme", NO_SHARING));
        for (Entry entry : ENTRIES) {
            boolean wanted = schemes.isEmpty() ? grouped || !entry.needsGroups : schemes.contains(entry.scheme);
            if (wanted || entry.scheme.equals(ICP)) {
                Map<String, Object> scenario = new TreeMap<>(entry.settings);
                scenario.put("scheme", entry.scheme);
                if (entry.hasFilters) {
                    scenario.put("average-object", Long.toString(averageObject));
                }
                if (entry.scheme.equals(HIERARCHY)) {
                    scenario.put("parent-size", parentSize);
                }
                scenarios.add(scenario);
            }
        }
        return scenarios;
    }

    /** Refuses a study, given with no scenario but {@code none}, on which there can be no single answer. */
    public static void requireSearchable(Study study, String place) {
        FleetStudy.requireOneEndingFleet(study, "advice", place);
    }
}
