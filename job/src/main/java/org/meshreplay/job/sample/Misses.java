package org.meshreplay.job.sample;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Spelling;

/** The origin's requests and bytes in a sample, by their cause and by where their URLs lie. */
@Internal
public final class Misses {
    /** Why the origin was asked for an object that could be cached. Of several causes, the first here counts. */
    @Internal
    public enum Cause {
        FIRST_REQUEST_IN_THE_FLEET,
        ALREADY_IN_FLIGHT,
        HELD_BY_A_PEER,
        NOT_ADMITTED,
        EVICTED,
        CHANGED,
        EXPIRED;

        public String label() {
            return Spelling.of(this).replace('-', ' ');
        }
    }

    /** What the origin saw for one cause, one place, or both. */
    @Internal
    public record Burden(long requests, long bytes) {
        public static final Burden NONE = new Burden(0, 0);

        public Burden plus(Burden other) {
            return new Burden(requests + other.requests, bytes + other.bytes);
        }
    }

    private static final Pattern PLACE = Pattern.compile("(?:[A-Za-z][A-Za-z0-9+.-]*://)?([^/?#]*/(?:[^/?#]*/)?)");
    private static final int LONGEST_PLACE = 60;

    private final Map<String, Burden> byCause = new HashMap<>();
    private final Map<String, Map<String, Burden>> byPlace = new HashMap<>();

    void add(String cause, LogRecord line, long bytes) {
        Burden one = new Burden(1, bytes);
        byCause.merge(cause, one, Burden::plus);
        Matcher place = PLACE.matcher(line.url.toString());
        if (place.lookingAt()) {
            String name = place.group(1);
            byPlace.computeIfAbsent(name.substring(0, Math.min(name.length(), LONGEST_PLACE)), key -> new HashMap<>())
                    .merge(cause, one, Burden::plus);
        }
    }

    /** By the label of a {@link Cause}, or by "uncacheable" and the request's class. */
    public Map<String, Burden> byCause() {
        return byCause;
    }

    /** The same for each host and first folder. */
    public Map<String, Map<String, Burden>> byPlace() {
        return byPlace;
    }

    public static Burden sumOf(Map<String, Burden> causes) {
        return causes.values().stream().reduce(Burden.NONE, Burden::plus);
    }
}
