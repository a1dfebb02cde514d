package org.meshreplay.connectors.format.template;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meshreplay.model.Internal;

/**
 * The variables of a format that together give a request's time as precisely as the line can.
 *
 * @param variables their positions
 * @param precision the digits after the second's point
 * @param hasZone whether the time means the same in any zone
 */
@Internal
public record TimeChoice(List<Integer> variables, boolean isEnd, int precision, boolean hasZone) {
    private static final String ZONES = "sz!";

    /** Takes the start where it is as precise as the end. Empty if the format has no whole time. */
    public static Optional<TimeChoice> of(Template template) {
        return Stream.of(false, true)
                .flatMap(isEnd -> among(template.variables(), isEnd).stream())
                .max(Comparator.comparingInt(TimeChoice::precision));
    }

    private static Optional<TimeChoice> among(List<Variable> all, boolean isEnd) {
        Map<Integer, TimePattern> patterns = new LinkedHashMap<>();
        for (int i = 0; i < all.size(); i++) {
            TimePattern pattern = all.get(i).time();
            if (pattern != null && pattern.isEnd() == isEnd) {
                patterns.put(i, pattern);
            }
        }
        patterns.entrySet().stream()
                .filter(entry -> entry.getValue().isWhole())
                .max(Map.Entry.comparingByValue(
                        Comparator.comparingInt(TimePattern::precision).thenComparing(pattern -> pattern.has(ZONES))))
                .ifPresent(best -> patterns.entrySet()
                        .removeIf(other -> !other.getKey().equals(best.getKey())
                                && !completes(other.getValue(), best.getValue())));
        TimePattern joined = new TimePattern(
                patterns.values().stream().map(TimePattern::strftime).collect(Collectors.joining()), isEnd);
        return joined.isWhole()
                ? Optional.of(
                        new TimeChoice(List.copyOf(patterns.keySet()), isEnd, joined.precision(), joined.has(ZONES)))
                : Optional.empty();
    }

    /** A fraction or a zone may stand in a variable of its own. */
    private static boolean completes(TimePattern part, TimePattern whole) {
        return !part.isWhole()
                && (part.precision() > whole.precision() || (part.has(ZONES + "Z") && !whole.has(ZONES)));
    }
}
