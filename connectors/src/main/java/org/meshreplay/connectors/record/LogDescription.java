package org.meshreplay.connectors.record;

import java.io.Serializable;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.meshreplay.model.Internal;

/** How the fields of one or more logs were understood, from a sample of their lines. Its size is bounded. */
@Internal
public final class LogDescription implements Serializable {
    public static final String END_OF_REQUEST = "the request's end";
    public static final String WITH_HEADERS = "with headers";

    private static final int FIRST_REQUESTS = 100;
    private static final int ONE_IN = 1 << 12;
    private static final int MOST_FIELDS = 300;
    private static final int MOST_VALUES = 8;
    private static final int MOST_DOUBTS = 8;
    private static final int LONGEST_VALUE = 200;

    /**
     * One thing that a field is read as.
     *
     * @param meaning such as "size" or "cache status"
     * @param remark such as the unit, or nothing
     */
    @Internal
    public record Use(String meaning, String field, String remark) implements Serializable {}

    private final boolean ofEveryRequest;
    private final Map<String, Set<String>> valuesByField = new LinkedHashMap<>();
    private final Set<Use> uses = new LinkedHashSet<>();
    private final Set<String> doubts = new LinkedHashSet<>();
    private final Set<String> heededKeys = new HashSet<>();
    private boolean linesVary;
    private boolean bySquid;
    private long linesAtShields;

    /** Looks at a file's first requests, and at a few of the later ones. */
    public LogDescription() {
        this(false);
    }

    public LogDescription(boolean ofEveryRequest) {
        this.ofEveryRequest = ofEveryRequest;
    }

    /** Whether a file's request of this number, from 0, should be described. */
    public boolean wants(long request) {
        return request < FIRST_REQUESTS || ofEveryRequest || (request & (ONE_IN - 1)) == 0;
    }

    /** Notes that a line has this field. An absent value is empty. */
    public void seeField(String field, String value) {
        if (field.isEmpty() || (valuesByField.size() == MOST_FIELDS && !valuesByField.containsKey(field))) {
            return;
        }
        Set<String> values = valuesByField.computeIfAbsent(field, name -> new LinkedHashSet<>());
        if (!value.isEmpty() && !value.equals("-") && values.size() < MOST_VALUES) {
            values.add(value.substring(0, Math.min(value.length(), LONGEST_VALUE)));
        }
    }

    public void use(String meaning, String field, String remark) {
        if (uses.size() < MOST_FIELDS) {
            uses.add(new Use(meaning, field, remark));
        }
    }

    /** Notes a field of a fixed format and what it is read as. */
    public void use(String meaning, String field, String remark, String value) {
        seeField(field, value);
        use(meaning, field, remark);
    }

    /** Notes a guess or an omission, in whole sentences that name the setting for it. */
    public void doubt(String sentences) {
        if (doubts.size() < MOST_DOUBTS) {
            doubts.add(sentences);
        }
    }

    /** Notes keys of a study's {@code trace} that have an effect on this log. */
    public void heed(String... keys) {
        heededKeys.addAll(List.of(keys));
    }

    /** Notes that a later line may have fields that this one lacks. */
    public void linesVary() {
        linesVary = true;
    }

    public void seeSquid() {
        bySquid = true;
    }

    public void countLineAtShield() {
        linesAtShields++;
    }

    public void add(LogDescription other) {
        other.valuesByField.forEach((field, values) -> {
            seeField(field, "");
            values.forEach(value -> seeField(field, value));
        });
        other.uses.forEach(use -> use(use.meaning, use.field, use.remark));
        other.doubts.forEach(this::doubt);
        heededKeys.addAll(other.heededKeys);
        linesVary |= other.linesVary;
        bySquid |= other.bySquid;
        linesAtShields += other.linesAtShields;
    }

    /** Drops the sample values, which are most of the size. */
    public void forgetValues() {
        valuesByField.values().forEach(Set::clear);
    }

    public List<Use> uses() {
        return List.copyOf(uses);
    }

    public boolean has(String meaning) {
        return uses.stream().anyMatch(use -> use.meaning.equals(meaning));
    }

    public List<String> fields() {
        return List.copyOf(valuesByField.keySet());
    }

    public List<String> unusedFields() {
        Set<String> used = uses.stream().map(Use::field).collect(Collectors.toSet());
        return fields().stream().filter(field -> !used.contains(field)).toList();
    }

    /** The first few different values of a field. */
    public List<String> valuesOf(String field) {
        return List.copyOf(valuesByField.getOrDefault(field, Set.of()));
    }

    public List<String> doubts() {
        return List.copyOf(doubts);
    }

    public boolean heeds(String key) {
        return heededKeys.contains(key);
    }

    public boolean hasLinesThatVary() {
        return linesVary;
    }

    /** Whether Squid wrote any of the lines. */
    public boolean isBySquid() {
        return bySquid;
    }

    /** The lines that were left out because they are a shield's record of an edge's request. */
    public long linesAtShields() {
        return linesAtShields;
    }
}
