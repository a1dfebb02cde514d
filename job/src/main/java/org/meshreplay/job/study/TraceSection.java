package org.meshreplay.job.study;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.file.TraceFile;
import org.meshreplay.connectors.file.TraceFiles;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.kafka.TopicSettings;
import org.meshreplay.connectors.kafka.TopicTrace;
import org.meshreplay.connectors.trace.FileTrace;
import org.meshreplay.connectors.trace.GeneratedTrace;
import org.meshreplay.connectors.trace.Passes;
import org.meshreplay.connectors.trace.Preview;
import org.meshreplay.connectors.trace.Trace;
import org.meshreplay.connectors.workload.Workload;
import org.meshreplay.connectors.workload.Workloads;
import org.meshreplay.job.Location;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.option.Canonical;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Resolved;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;

/** A study's {@code trace} section. */
public final class TraceSection {
    /** How much of a trace is replayed without being counted: one of a time, a number of requests and a share. */
    public record WarmUp(long micros, long requests, Share share) implements Canonical {
        private static WarmUp parse(String text) {
            if (text.endsWith("%")) {
                return new WarmUp(0, 0, Share.parseUpToWhole(text));
            }
            return text.endsWith(" requests")
                    ? new WarmUp(
                            0,
                            Values.whole(0, Long.MAX_VALUE).parse(text.substring(0, text.lastIndexOf(' '))),
                            Share.NONE)
                    : new WarmUp(Units.micros(text), 0, Share.NONE);
        }

        @Override
        public String toString() {
            return micros + "us, " + requests + " requests, " + share;
        }
    }

    public static final Option<List<String>> FILES = new Option<>(
            "files", Values.TEXT.list(), null, "Files, folders or globs, relative to the study; - is standard input.");
    public static final Option<WarmUp> WARM_UP = new Option<>(
            "warm-up",
            ValueType.scalar(
                    "a time such as 1d, a count such as 100000 requests, or a share such as 50%", WarmUp::parse),
            "0",
            "The start of the trace that is replayed but not counted.");
    public static final Option<Share> SAMPLE = new Option<>(
            "sample",
            ValueType.scalar(
                    "a share above 0%, up to 100%",
                    text -> {
                        Values.require(!Share.parse(text).equals(Share.NONE));
                        return Share.parseUpToWhole(text);
                    }),
            "100%",
            "Replays this share of the objects, against caches scaled to match. Results are then estimates.");

    private static final Option<Long> FORGET_AFTER = new Option<>(
            "forget-after",
            Values.POSITIVE_TIME,
            "7d",
            "Under a `like`, how long after an object's last request its length, version and fetch time are forgotten.");

    public static final List<Option<?>> OPTIONS =
            SchemeType.optionsOf(List.of(FILES, WARM_UP, SAMPLE, FORGET_AFTER), ReadSettings.OPTIONS);

    static final String KAFKA = "kafka";
    static final String GENERATE = "generate";

    private final Options options;
    private final String folder;
    private final boolean timed;
    private final Map<String, Options> inner = new LinkedHashMap<>();
    private final TraceOpener opener;

    private interface TraceOpener {
        Trace open(@Nullable Path scratch, Passes passes);
    }

    TraceSection(Section section, String folder, boolean timed) {
        this.folder = folder;
        this.timed = timed;
        options = section.options(OPTIONS, KAFKA, GENERATE);
        if (Stream.of(FILES.key(), KAFKA, GENERATE).filter(section::has).count() != 1) {
            throw new InputException(
                    section.place(),
                    "the trace needs exactly one of `files`, `kafka` and `generate`",
                    "Write, for example, trace: {files: [logs/*.gz]}.");
        }
        options.get(WARM_UP);
        options.get(SAMPLE);
        if (!timed && options.has(FORGET_AFTER)) {
            throw options.error(FORGET_AFTER, "only caches with a `like` remember objects", "Remove it.");
        }
        objectMemoryMicros();
        opener = section.has(GENERATE)
                ? generated(section.section(GENERATE))
                : section.has(KAFKA) ? topic(section.section(KAFKA)) : files();
        options.refuseUnread("a generated trace");
    }

    /** Finds the trace. Standard input and pipes are copied into {@code scratch}, and refused without one. */
    public Trace open(@Nullable Path scratch) {
        return open(scratch, Passes.here(null));
    }

    @Internal
    public Trace open(@Nullable Path scratch, Passes passes) {
        return opener.open(scratch, passes);
    }

    /** Whether the trace is a topic that is followed for ever. */
    public boolean isEndless() {
        return inner.containsKey(KAFKA) && open(null).isEndless();
    }

    public Options options() {
        return options;
    }

    /** The seed of a generated trace. Logs and topics have none. */
    @Internal
    public OptionalLong seed() {
        Options generate = inner.get(GENERATE);
        return generate == null ? OptionalLong.empty() : OptionalLong.of(Workloads.seed(generate));
    }

    /** Whether this is a workload whose requests differ from those that release 1 generated. */
    @Internal
    public boolean differsFromRelease1() {
        return inner.containsKey(GENERATE) && Workloads.differsFromRelease1(inner.get(GENERATE));
    }

    /** Whether any scenario has a {@code like}, which changes how all of them read the trace. */
    @Internal
    public boolean isForTimedCaches() {
        return timed;
    }

    @Internal
    public long objectMemoryMicros() {
        return timed ? options.get(FORGET_AFTER) : Long.MAX_VALUE;
    }

    /** The settings that decide which requests there are, beside the trace's own identity. */
    public Map<String, String> facts() {
        Map<String, String> facts = Resolved.under("trace.", options.resolved());
        if (inner.containsKey(GENERATE)) {
            // A workload's identity has all of its other settings.
            Resolved.under("trace." + GENERATE + ".", inner.get(GENERATE).resolved())
                    .forEach((key, value) ->
                            facts.compute(key, (same, none) -> Resolved.isDefault(value) ? value : null));
        }
        facts.remove("trace." + FILES.key());
        if (timed) {
            facts.put("cache.like", "a server in some scenario");
        }
        return facts;
    }

    /** The section with its defaults, and with paths that hold wherever it is saved. */
    public Map<String, Object> filledIn() {
        Map<String, Object> filled = new LinkedHashMap<>();
        inner.forEach((key, own) -> filled.put(key, own.filledIn()));
        filled.putAll(options.filledIn());
        options.peek(FILES)
                .ifPresent(files -> filled.put(
                        FILES.key(),
                        files.stream()
                                .map(file -> file.equals("-")
                                        ? file
                                        : Location.of(folder, file).toString())
                                .toList()));
        return filled;
    }

    private ReadSettings reading() {
        return timed ? ReadSettings.read(options).forRealCaches() : ReadSettings.read(options);
    }

    private TraceOpener files() {
        List<String> patterns = options.get(FILES);
        ReadSettings reading = reading();
        String place = options.placeOf(FILES.key());
        return (scratch, passes) -> {
            List<TraceFile> found = scratch == null
                    ? TraceFiles.find(patterns, folder, place)
                    : TraceFiles.find(patterns, folder, place, scratch);
            return new FileTrace(found, Preview.settle(found, reading, options, passes));
        };
    }

    private TraceOpener topic(Section kafka) {
        inner.put(KAFKA, kafka.options(TopicSettings.OPTIONS));
        TopicSettings topic = TopicSettings.read(requireNonNull(inner.get(KAFKA)));
        ReadSettings reading = reading();
        boolean needsLength = !options.get(WARM_UP).share().equals(Share.NONE);
        return (scratch, passes) -> new TopicTrace(topic, reading, kafka.place(), needsLength);
    }

    private TraceOpener generated(Section generate) {
        Options own = generate.options(Workloads.OPTIONS);
        inner.put(GENERATE, own);
        Workload workload = Workloads.read(own);
        return (scratch, passes) -> new GeneratedTrace(workload, "the workload " + Resolved.spell(own.departures()));
    }
}
