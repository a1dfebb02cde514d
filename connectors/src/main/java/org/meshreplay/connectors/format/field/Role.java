package org.meshreplay.connectors.format.field;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.option.Spelling;

/** What a field of a log can hold. The keys are those of {@code trace.columns}. */
public enum Role {
    TIME("time", "end_time"),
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
    FLAGS("log_flags"),
    MACHINE("machine"),
    HIERARCHY("hierarchy"),
    IS_EDGE("is_edge"),
    IS_SHIELD("is_shield"),
    TRANSFER("transfer_ms"),
    UPSTREAM("upstream_ms", "upstream_s", "upstream_us", "upstream_ns"),
    RANGE("range"),
    CONTENT_RANGE("content_range"),
    RANGE_FIRST("range_first"),
    RANGE_LAST("range_last"),
    SUFFIX_BYTES("suffix_bytes"),
    LENGTH("length"),
    ETAG("etag"),
    LAST_MODIFIED("last_modified"),
    CACHE_CONTROL("cache_control"),
    EXPIRES("expires"),
    RESPONSE_DATE("response_date"),
    AGE("age");

    /** The value under {@code columns} that says that no field has this role. */
    static final String NONE = "none";

    private final String spaced;
    private final String label;

    Role(String... keys) {
        this.spaced = String.join(" ", keys);
        this.label =
                keys[0].equals("url") ? "URL" : keys[0].replace("_ms", " time").replace('_', ' ');
    }

    List<String> ownKeys() {
        return List.of(spaced.split(" "));
    }

    /** The role as a sentence names it. */
    String label() {
        return label;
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
            if (count == 0 || (count > 1 && !TIME.ownKeys().contains(key) && !key.equals("url"))) {
                return "`" + key + "` names " + count + " columns";
            }
        }
        return Stream.of(values())
                .map(role ->
                        role.ownKeys().stream().filter(columns::containsKey).toList())
                .filter(given -> given.size() > 1)
                .map(given -> String.join(" and ", given) + " are one thing given twice")
                .findFirst()
                .orElse(null);
    }
}
