package org.meshreplay.connectors.format.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;
import org.meshreplay.model.InputException;

/** Why a line cannot be read. It has no stack trace, since a bad log may throw one for every line. */
public final class Rejection extends RuntimeException {
    private static final int LONGEST_QUOTE = 60;

    private final String reason;
    private final @Nullable String remedy;

    public Rejection(String reason) {
        this(reason, null);
    }

    private Rejection(String reason, @Nullable String remedy) {
        super(reason, null, false, false);
        this.reason = reason;
        this.remedy = remedy;
    }

    /** A value that is not what its field holds, as in "the size `x` is not a number". */
    public static Rejection of(String field, byte[] bytes, int from, int to, String fault) {
        return new Rejection("the " + field + " " + (from == to ? "is empty" : quote(bytes, from, to) + " " + fault));
    }

    /** A line with more than one reading. It stops a file, because its other lines may be misread unnoticed. */
    public static Rejection ambiguous(String reason, String remedy) {
        return new Rejection(reason, remedy);
    }

    public static String quote(byte[] bytes, int from, int to) {
        return "`" + printable(bytes, from, to, LONGEST_QUOTE) + "`";
    }

    /** The start of some text, with nothing in it that a terminal would act on. */
    public static String printable(byte[] bytes, int from, int to, int longest) {
        String start = new String(bytes, from, Math.min(to - from, longest), UTF_8).replace('\t', ' ');
        StringBuilder shown = new StringBuilder();
        start.chars().forEach(c -> shown.append(Character.isISOControl(c) ? '?' : (char) c));
        return to - from > longest ? shown + "..." : shown.toString();
    }

    /** Ends the reading of a file, if that is what this rejection calls for. */
    public void stopIfAmbiguous(String file, long line) {
        if (remedy != null) {
            throw new InputException(file + ":" + line, reason, remedy);
        }
    }

    public String reason() {
        return reason;
    }

    /** What settles an ambiguous line, or null if the line is simply unreadable. */
    public @Nullable String remedy() {
        return remedy;
    }
}
