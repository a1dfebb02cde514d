package org.meshreplay.connectors.profile;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.meshreplay.connectors.file.TraceFile;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.record.Classifier;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.connectors.record.TraceReader;
import org.meshreplay.model.Internal;
import org.meshreplay.model.Mix;
import org.meshreplay.model.request.RequestClass;

/** Computes a {@link TraceProfile} in one pass, in any order of the inputs, and in bounded memory. */
public final class Profiler {
    private static final int OBJECT_SLOTS = 1 << 20;
    private static final int NAME_SLOTS = 1 << 18;
    private static final int MOST_REJECTIONS_SHOWN = 3;

    private final SampledObjects objects;
    private final SampledObjects clients = new SampledObjects(NAME_SLOTS);
    private final SampledObjects proxies = new SampledObjects(NAME_SLOTS);
    private final LogWarnings warnings;
    private final LogDescription description = new LogDescription();
    private final SortedMap<String, Integer> formats = new TreeMap<>();
    private final List<String> firstRejections = new ArrayList<>();
    private final long[] byClass = new long[RequestClass.values().length];
    private final Text inputName = new Text();
    private long rejected;
    private double bytes;
    private double cacheableBytes;
    private long firstTime = Long.MAX_VALUE;
    private long lastTime;
    private long latestInInput;
    private long outOfOrder;
    private long mostBehind;

    public Profiler() {
        this(OBJECT_SLOTS);
    }

    Profiler(int objectSlots) {
        this(objectSlots, ReadSettings.defaults());
    }

    private Profiler(int objectSlots, ReadSettings settings) {
        warnings = new LogWarnings(settings);
        objects = new SampledObjects(objectSlots);
    }

    public static TraceProfile of(List<TraceFile> files, ReadSettings settings) throws IOException {
        return of(files, settings, rank -> files.get(rank).open(settings));
    }

    /** Opens one of some files by its place among them. */
    @Internal
    public interface Opener {
        TraceReader open(int rank) throws IOException;
    }

    /** Profiles the files as {@code opener} reads them. */
    @Internal
    public static TraceProfile of(List<TraceFile> files, ReadSettings settings, Opener opener) throws IOException {
        Profiler profiler = new Profiler(OBJECT_SLOTS, settings);
        for (int rank = 0; rank < files.size(); rank++) {
            TraceFile file = files.get(rank);
            LogDescription ofFile = new LogDescription();
            try (TraceReader reader = opener.open(rank)) {
                reader.describeInto(ofFile);
                profiler.startInput(file.name(), reader.format());
                for (TraceReader.Step step = reader.next(); step != TraceReader.Step.END; step = reader.next()) {
                    if (step == TraceReader.Step.REQUEST) {
                        profiler.see(reader.record());
                    } else {
                        profiler.seeRejected(file.place() + ":" + reader.line(), reader.cause());
                    }
                }
            }
            profiler.description.add(ofFile);
            profiler.warnings.finishInput(ofFile);
        }
        return profiler.result();
    }

    /** The name stands for the proxy of requests that have none. Disorder is measured within each input. */
    public void startInput(String name, String format) {
        inputName.set(name);
        warnings.startInput(name);
        formats.merge(format, 1, Integer::sum);
        latestInInput = 0;
    }

    public void see(LogRecord record) {
        RequestClass requestClass = Classifier.classOf(record, false);
        byClass[requestClass.ordinal()]++;
        bytes += (double) record.size;
        if (requestClass == RequestClass.CACHEABLE) {
            cacheableBytes += (double) record.size;
            objects.see(record.hasId ? Mix.mix(record.id) : record.url.hash64(), record.time, record.size);
        }
        if (!record.client.isEmpty()) {
            clients.see(record.client.hash64(), 0, 0);
        }
        proxies.see((record.proxy.isEmpty() ? inputName : record.proxy).hash64(), 0, 0);
        firstTime = Math.min(firstTime, record.time);
        lastTime = Math.max(lastTime, record.time);
        latestInInput = Math.max(latestInInput, record.time);
        outOfOrder += record.time < latestInInput ? 1 : 0;
        mostBehind = Math.max(mostBehind, latestInInput - record.time);
        warnings.see(record);
    }

    public void seeRejected(String place, String cause) {
        if (rejected++ < MOST_REJECTIONS_SHOWN) {
            firstRejections.add(place + ": " + cause);
        }
        warnings.seeRejected();
    }

    public TraceProfile result() {
        long requests = LongStream.of(byClass).sum();
        long cacheable = byClass[RequestClass.CACHEABLE.ordinal()];
        long distinct = Math.min(cacheable, objects.distinct());
        long[] counts = objects.counts();
        Map<String, Long> classes = new LinkedHashMap<>();
        Stream.of(RequestClass.values()).forEach(kind -> classes.put(kind.label(), byClass[kind.ordinal()]));
        return new TraceProfile(
                new TreeMap<>(formats),
                requests,
                rejected,
                Math.min(firstTime, lastTime),
                lastTime,
                (long) bytes,
                clients.distinct(),
                clients.oneIn(),
                proxies.distinct(),
                distinct,
                objects.oneIn(),
                (long) objects.sumOfLargestSizes(),
                (cacheable - distinct) / Math.max(1.0, (double) requests),
                Math.max(0, cacheableBytes - objects.sumOfFirstSizes()) / Math.max(1, bytes),
                ZipfFit.skew(counts, objects.oneIn() > 1),
                Math.min(
                        distinct,
                        LongStream.of(counts).filter(count -> count == 1).count() * objects.oneIn()),
                classes,
                outOfOrder,
                mostBehind,
                List.copyOf(firstRejections),
                warnings.messages(),
                FieldsText.table(description),
                FieldsText.unused(description));
    }
}
