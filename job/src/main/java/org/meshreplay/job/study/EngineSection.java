package org.meshreplay.job.study;

import java.util.List;
import java.util.Map;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;

/**
 * A study's {@code engine} section. Nothing in it changes a count.
 *
 * @param batch requests in a slice, or 0 to suit the fleet
 * @param memoryBytes 0 for a share of the heap
 */
public record EngineSection(
        boolean alwaysJoined, int batch, long memoryBytes, Map<String, Object> filledIn, boolean keepsParsed) {
    private enum PlanChoice {
        AUTO,
        JOINED
    }

    private static final String AUTO = "auto";
    private static final ValueType<Integer> ROWS = Values.count(1, 1 << 22);

    private static final Option<PlanChoice> PLAN = new Option<>(
            "plan",
            ValueType.choice(PlanChoice.class),
            AUTO,
            "`joined` runs every scenario's caches and lookups together, even where they could be split.");
    private static final Option<Integer> BATCH = new Option<>(
            "batch",
            ValueType.scalar("auto, or " + ROWS.expected(), text -> text.equals(AUTO) ? 0 : ROWS.parse(text)),
            AUTO,
            "How many requests move through the job together.");
    private static final Option<Long> MEMORY = new Option<>(
            "memory",
            ValueType.scalar(
                    "auto, or a size such as 4GiB", text -> text.equals(AUTO) ? 0 : Values.POSITIVE_BYTES.parse(text)),
            AUTO,
            "The heap for caches and indexes in each process; beyond it they are unloaded to RocksDB. `auto` is 65% of the heap, less the published summaries.");
    private static final Option<Boolean> KEEP_PARSED = new Option<>(
            "keep-parsed",
            Values.FLAG,
            "true",
            "Whether the parsed lines of logs are kept in the results folder during the run. `false` saves that room, and parses them twice.");

    public static final List<Option<?>> OPTIONS = List.of(PLAN, BATCH, MEMORY, KEEP_PARSED);

    /** Parsed lines are kept. */
    public EngineSection(boolean alwaysJoined, int batch, long memoryBytes, Map<String, Object> filledIn) {
        this(alwaysJoined, batch, memoryBytes, filledIn, true);
    }

    static EngineSection read(Section section) {
        Options options = section.options(OPTIONS);
        return new EngineSection(
                options.get(PLAN) == PlanChoice.JOINED,
                options.get(BATCH),
                options.get(MEMORY),
                options.filledIn(),
                options.get(KEEP_PARSED));
    }
}
