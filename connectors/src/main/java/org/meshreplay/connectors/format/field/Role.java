package org.meshreplay.connectors.format.field;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.option.Spelling;

/** What a field of a log can hold. The keys are those of {@code trace.columns}. */
public enum Role {
    TIME("time"),
    DATE("date"),
    URL("url"),
    HOST("host"),
    QUERY("query"),
    SIZE("size"),
    PROXY("proxy"),
    CLIENT("client"),
    METHOD("method"),
    STATUS("status"),
    VERSION("version"),
    ELAPSED("elapsed_ms", "elapsed_s", "elapsed_us", "elapsed_ns"),
    DIGEST("digest"),
    CLASS("class"),
    TTL("ttl"),
    CACHE_STATUS("cache_status"),
    FLAGS("log_flags");

    /** The value under {@code columns} that says that no field has this role. */
    static final String NONE = "none";

    private final String spaced;

    Role(String... keys) {
        this.spaced = String.join(" ", keys);
    }

    List<String> ownKeys() {
        return List.of(spaced.split(" "));
    }

    public static List<String> keys() {
        return Stream.of(values()).flatMap(role -> role.ownKeys().stream()).toList();
    }

    /** What is wrong with a study's {@code columns}, or null. */
    public static @Nullable String faultIn(Map<String, List<String>> columns) {
        for (Map.Entry<String, List<String>> column : columns.entrySet()) {
            String key = column.getKey();
            int count = column.getValue().size();
            if (!keys().contains(key)) {
                return "unknown key `" + key + "` (the nearest is "
                        + Spelling.nearest(key, keys()).orElseThrow() + ")";
            }
            if (count == 0 || (count > 1 && !key.equals("time") && !key.equals("url"))) {
                return "`" + key + "` names " + count + " columns";
            }
        }
        return ELAPSED.ownKeys().stream().filter(columns::containsKey).count() > 1
                ? "the elapsed time is given twice"
                : null;
    }
}
