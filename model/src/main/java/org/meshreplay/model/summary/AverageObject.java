package org.meshreplay.model.summary;

import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;

/** The key {@code average-object}, whose value {@code auto} the planner replaces before a scheme reads it. */
@Internal
public final class AverageObject {
    private static final long AUTO = 0;

    public static final Option<Long> OPTION = new Option<>(
            "average-object",
            ValueType.scalar(
                    "auto, or a size above 0, such as 4096 or 8KiB",
                    text -> text.equals("auto") ? AUTO : Values.POSITIVE_BYTES.parse(text)),
            "8KiB",
            "The object size by which summaries are dimensioned. `auto` measures it on the trace.");

    private AverageObject() {}

    public static boolean isAuto(Options scheme) {
        return scheme.peek(OPTION).filter(bytes -> bytes == AUTO).isPresent();
    }

    static long read(Options scheme) {
        long bytes = scheme.get(OPTION);
        if (bytes == AUTO) {
            throw scheme.error(OPTION, "there is no trace here to measure it on", "Give a size, such as 8KiB.");
        }
        return bytes;
    }
}
