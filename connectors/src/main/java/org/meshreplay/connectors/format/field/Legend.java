package org.meshreplay.connectors.format.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.model.Internal;

/** The operations of a research trace, whose header may explain their numbers: {@code operation [write:0, read:1]}. */
@Internal
public final class Legend {
    /** The known name of a field that has a legend of operations. */
    static final String NAME = "operation_by_legend";

    private static final Pattern ENTRY =
            Pattern.compile("\\b(?:([a-zA-Z]{1,20}) ?[:=] ?(\\d{1,3})|(\\d{1,3}) ?[:=] ?([a-zA-Z]{1,20}))\\b");

    private final Map<String, String> methodByNumber = new HashMap<>();

    Legend(String fieldName) {
        for (Matcher entry = ENTRY.matcher(fieldName); entry.find(); ) {
            boolean wordFirst = entry.group(1) != null;
            String word = entry.group(wordFirst ? 1 : 4).toUpperCase(Locale.ROOT);
            methodByNumber.put(entry.group(wordFirst ? 2 : 3), word.equals("READ") ? "GET" : word);
        }
    }

    /** The name by which a table's field is looked up. */
    public static String knownName(String fieldName) {
        return new Legend(fieldName).methodByNumber.containsValue("GET") ? NAME : fieldName;
    }

    String methodOf(byte[] bytes, int from, int to) {
        String method = methodByNumber.get(new String(bytes, from, to - from, UTF_8));
        if (method == null) {
            throw Rejection.of("operation", bytes, from, to, "is not in the header's legend");
        }
        return method;
    }
}
