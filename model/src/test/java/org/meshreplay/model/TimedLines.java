package org.meshreplay.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.RequestClass;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.request.Traits;

/** Log lines for tests of timed caches, as the source would encode them. */
public final class TimedLines {
    public static final long FETCH_MILLIS = 100;

    private TimedLines() {}

    /**
     * Lines are separated by semicolons. {@code "1500 0a ttl=2 v=7"} is a request at 1.5 s at proxy 0 for the object a,
     * which has 100 bytes, lives for 2 s and has version 7. Its fetch takes {@link #FETCH_MILLIS} unless {@code fetch}
     * says otherwise. {@code length=?} is a 304, and {@code first} and {@code last} make a range; a negative first is a suffix.
     */
    public static Requests of(String trace) {
        String[] lines = trace.strip().split("\\s*;\\s*");
        Requests requests = Requests.ofCount(lines.length);
        for (int row = 0; row < lines.length; row++) {
            String[] words = lines[row].split(" ");
            Map<String, String> fields = new HashMap<>(Map.of("length", "100", "fetch", Long.toString(FETCH_MILLIS)));
            Arrays.stream(words).skip(2).map(word -> word.split("=")).forEach(pair -> fields.put(pair[0], pair[1]));
            Request object = OneRequest.of(words[1].substring(1).hashCode(), 1, 0);
            requests.set(Column.TIME, row, Long.parseLong(words[0]) * Units.MILLISECOND);
            requests.set(Column.PROXY, row, words[1].charAt(0) - '0');
            requests.set(Column.HIGH, row, object.high());
            requests.set(Column.LOW, row, object.low());
            fill(requests, row, fields);
        }
        return requests;
    }

    private static void fill(Requests requests, int row, Map<String, String> fields) {
        ToLongFunction<String> number =
                key -> fields.getOrDefault(key, "?").equals("?") ? -1 : Long.parseLong(fields.get(key));
        long length = number.applyAsLong("length");
        long first = number.applyAsLong("first");
        long fetch = number.applyAsLong("fetch");
        boolean whole = length >= 0 && !fields.containsKey("first");
        requests.set(Column.SIZE, row, whole ? length : length < 0 ? 0 : 1);
        requests.set(Column.LENGTH, row, length + 1);
        requests.set(Column.VERSION, row, Math.max(0, number.applyAsLong("v")));
        requests.set(Column.TTL, row, Math.max(0, number.applyAsLong("ttl") * Units.SECOND + 1));
        requests.set(Column.FETCH_TIME, row, Math.max(0, fetch * Units.MILLISECOND + 1));
        requests.set(Column.RANGE_FIRST, row, !fields.containsKey("first") ? 0 : first < 0 ? first : first + 1);
        requests.set(Column.RANGE_LAST, row, number.applyAsLong("last") + 1);
        RequestClass plain = whole ? RequestClass.CACHEABLE : RequestClass.NO_BODY;
        requests.set(
                Column.TRAITS,
                row,
                Traits.of(plain, plain)
                        | Traits.ASKS_FOR_OBJECT
                        | (length < 0 ? Traits.NOT_MODIFIED | Traits.LENGTH_GUESSED : 0)
                        | (fetch < 0 ? 0 : Traits.SHOWS_FETCH));
    }
}
