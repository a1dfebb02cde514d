package org.meshreplay.job.plan;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.assign.ProxyOptions;
import org.meshreplay.job.study.Draft;
import org.meshreplay.model.option.Resolved;

/**
 * What a column that the source assigns stands for, by which a resumed job finds its number again.
 *
 * @param proxies the resolved settings that assign requests to proxies
 * @param scheme those of the scheme that chooses an owner among the proxies, or null for the column of the proxies
 */
record AssignedColumn(Map<String, String> proxies, @Nullable Map<String, String> scheme) {
    private static final String SEPARATOR = "\n";

    static AssignedColumn proxiesOf(Draft draft) {
        Map<String, String> settings = new TreeMap<>(draft.proxies().resolved());
        settings.remove(ProxyOptions.GROUPS.key());
        return new AssignedColumn(settings, null);
    }

    static AssignedColumn ownersOf(Draft draft) {
        return new AssignedColumn(
                proxiesOf(draft).proxies, new TreeMap<>(draft.scheme().resolved()));
    }

    /** Its name in saved state: a line for each setting. */
    String name() {
        return settings().entrySet().stream()
                .map(setting -> setting.getKey() + "=" + setting.getValue())
                .collect(Collectors.joining(SEPARATOR));
    }

    /** Whether it is the column that saved state calls {@code saved}. Version 1 called it by its description. */
    boolean isNamed(String saved) {
        Map<String, String> savedSettings = Arrays.stream(saved.split(SEPARATOR))
                .map(line -> line.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[pair.length - 1], (first, last) -> last));
        return saved.equals(description())
                || Resolved.firstDifference(savedSettings, settings()).isEmpty();
    }

    String description() {
        return (scheme == null ? "" : "the owners under " + departuresIn(scheme) + " among ") + "the proxies "
                + departuresIn(proxies);
    }

    private Map<String, String> settings() {
        Map<String, String> all = Resolved.under("proxies.", proxies);
        all.putAll(scheme == null ? Map.of() : scheme);
        all.replaceAll((key, value) -> value.replace(SEPARATOR, " "));
        return all;
    }

    private static String departuresIn(Map<String, String> settings) {
        Map<String, String> departures = new TreeMap<>(settings);
        departures.values().removeIf(Resolved::isDefault);
        return Resolved.spell(departures);
    }
}
