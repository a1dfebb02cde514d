package org.meshreplay.connectors;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.meshreplay.connectors.file.TraceFile;
import org.meshreplay.connectors.file.TraceFiles;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.format.TraceReaders;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.connectors.record.TraceReader;
import org.meshreplay.connectors.trace.Preview;
import org.meshreplay.model.option.Options;

/** All that reading an input gave, in a form that tests can compare. */
public record ReadLog(String format, List<LogRecord> requests, List<String> rejections, LogDescription description) {
    public static ReadSettings settings(Map<String, ?> values) {
        return ReadSettings.read(Options.of("trace", values));
    }

    public static ReadLog of(String content) {
        return of(content, Map.of());
    }

    public static ReadLog of(String content, Map<String, ?> settings) {
        return of(content.getBytes(UTF_8), settings);
    }

    public static ReadLog of(byte[] content, Map<String, ?> settings) {
        try {
            return of(TraceReaders.open(new ByteArrayInputStream(content), "log", "log", settings(settings)));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static ReadLog of(Path file) throws IOException {
        List<TraceFile> files = TraceFiles.find(List.of(file.toString()), "", "files");
        assertThat(files).hasSize(1);
        return of(files.get(0).open(ReadSettings.defaults()));
    }

    /** Reads files as a study does. */
    public static ReadLog ofFiles(Map<String, ?> settings, Path... paths) throws IOException {
        Options options = Options.of("trace", settings);
        List<TraceFile> files =
                TraceFiles.find(Stream.of(paths).map(Path::toString).toList(), "", "files");
        ReadSettings settled = Preview.settle(files, ReadSettings.read(options), options);
        ReadLog all = new ReadLog("", new ArrayList<>(), new ArrayList<>(), new LogDescription());
        for (TraceFile file : files) {
            all.add(file.open(settled));
        }
        return all;
    }

    public static ReadLog of(TraceReader reader) throws IOException {
        return new ReadLog(reader.format(), new ArrayList<>(), new ArrayList<>(), new LogDescription()).add(reader);
    }

    private ReadLog add(TraceReader reader) throws IOException {
        try (reader) {
            reader.describeInto(description);
            for (TraceReader.Step step = reader.next(); step != TraceReader.Step.END; step = reader.next()) {
                if (step == TraceReader.Step.REQUEST) {
                    requests.add(copy(reader.record()));
                } else {
                    rejections.add(reader.line() + ": " + reader.cause());
                }
            }
            return this;
        }
    }

    /** The one request of an input that has nothing else. */
    public LogRecord only() {
        assertThat(rejections).isEmpty();
        assertThat(requests).hasSize(1);
        return requests.get(0);
    }

    public List<String> urls() {
        return requests.stream().map(request -> request.url.toString()).toList();
    }

    public List<List<Object>> contents() {
        return requests.stream().map(ReadLog::content).toList();
    }

    /** Every field, with text byte for byte. */
    public static List<Object> content(LogRecord r) {
        Stream<String> texts =
                texts(r).stream().map(text -> new String(text.bytes(), text.start(), text.length(), ISO_8859_1));
        return Arrays.asList(
                r.time,
                texts.toList(),
                r.hasId,
                r.id,
                r.size,
                r.status,
                r.elapsedMicros,
                r.ttlMicros,
                r.declaredClass,
                r.headerClass,
                r.clientRefresh,
                r.loggedHit,
                r.sizeIncludesHeaders,
                r.fromSibling,
                r.loggedMiss,
                r.cacheResult,
                List.of(r.rangeFirst, r.rangeLast, r.suffixBytes, r.length, r.ageMicros, r.upstreamMicros),
                List.of(r.badRange, r.timeIsEnd, r.urlStartsWithHost, r.versionIsHint, r.ttlIsHint));
    }

    public static LogRecord copy(LogRecord from) {
        LogRecord to = new LogRecord();
        for (int i = 0; i < texts(from).size(); i++) {
            texts(to).get(i).append(texts(from).get(i));
        }
        to.time = from.time;
        to.hasId = from.hasId;
        to.id = from.id;
        to.size = from.size;
        to.status = from.status;
        to.elapsedMicros = from.elapsedMicros;
        to.ttlMicros = from.ttlMicros;
        to.declaredClass = from.declaredClass;
        to.headerClass = from.headerClass;
        to.clientRefresh = from.clientRefresh;
        to.loggedHit = from.loggedHit;
        to.sizeIncludesHeaders = from.sizeIncludesHeaders;
        to.fromSibling = from.fromSibling;
        to.loggedMiss = from.loggedMiss;
        to.cacheResult = from.cacheResult;
        to.rangeFirst = from.rangeFirst;
        to.rangeLast = from.rangeLast;
        to.suffixBytes = from.suffixBytes;
        to.length = from.length;
        to.ageMicros = from.ageMicros;
        to.upstreamMicros = from.upstreamMicros;
        to.badRange = from.badRange;
        to.timeIsEnd = from.timeIsEnd;
        to.urlStartsWithHost = from.urlStartsWithHost;
        to.versionIsHint = from.versionIsHint;
        to.ttlIsHint = from.ttlIsHint;
        return to;
    }

    public static List<Text> texts(LogRecord r) {
        return List.of(r.url, r.proxy, r.client, r.method, r.version, r.digest);
    }
}
