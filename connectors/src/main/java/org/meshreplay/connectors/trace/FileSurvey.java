package org.meshreplay.connectors.trace;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.file.TraceFile;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.profile.LogWarnings;
import org.meshreplay.connectors.record.Hosts;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.connectors.record.TraceReader;
import org.meshreplay.state.batch.RejectedLine;

/** One pass over one file, and what it found. */
final class FileSurvey implements Serializable {
    /** Whether URLs have hosts shows in the first few. */
    private static final int REQUESTS_SEARCHED_FOR_HOSTS = 1_000;

    private final LogWarnings warnings = new LogWarnings();
    private final FileTimes times = new FileTimes();
    private final FileInput input;
    private final String format;
    private final String notKept;
    private @Nullable RejectedLine firstRejected;
    private long position;
    private long accepted;
    private double bytes;
    private boolean hasHosts;

    /**
     * Reads the file, and rejects the requests that are far from {@code span}. *
     * @param blocks the most that its extent gets
     * @param folder where to keep the parsed lines, or null
     */
    FileSurvey(
            TraceFile file,
            int rank,
            ReadSettings settings,
            Span span,
            Census.Taker taker,
            int blocks,
            @Nullable URI folder)
            throws IOException {
        Text name = new Text();
        name.set(file.name());
        warnings.startInput(file.name());
        Extent.Builder extent = new Extent.Builder(blocks);
        LogDescription description = new LogDescription();
        URI parsed = folder == null ? null : new Path(new Path(folder), "parsed-" + rank).toUri();
        TraceReader log = file.open(settings, description);
        // A binary trace is read as quickly as anything that could be kept of it.
        ParsedWriter keeping = parsed == null || log.isBinary() ? null : new ParsedWriter(log, description, parsed);
        try (TraceReader reader = span.guard(keeping == null ? log : keeping)) {
            LogRecord record = reader.record();
            for (TraceReader.Step step = reader.next(); step != TraceReader.Step.END; step = reader.next()) {
                if (step == TraceReader.Step.REJECTED) {
                    extent.addStep();
                    reject(FileInput.rejectionOf(reader, rank, file));
                    continue;
                }
                extent.addRequest(record.time);
                times.add(record.time);
                String refusal = taker.see(record, name, position++);
                if (refusal == null) {
                    accept(record);
                } else {
                    reject(new RejectedLine(rank, file.place(), reader.line(), refusal, ""));
                }
            }
            format = reader.format();
        }
        warnings.finishInput(description);
        notKept = keeping == null ? "" : keeping.problem();
        input = new FileInput(
                rank,
                file,
                settings,
                span,
                extent.build(),
                keeping == null || !notKept.isEmpty() ? null : new ParsedReader.Kept(requireNonNull(parsed), format));
    }

    FileInput input() {
        return input;
    }

    FileTimes times() {
        return times;
    }

    String format() {
        return format;
    }

    /** Why the parsed lines could not be kept, or nothing. */
    String notKept() {
        return notKept;
    }

    LogWarnings warnings() {
        return warnings;
    }

    Optional<RejectedLine> firstRejected() {
        return Optional.ofNullable(firstRejected);
    }

    /** The requests that belong to a proxy. */
    long accepted() {
        return accepted;
    }

    double bytes() {
        return bytes;
    }

    boolean hasHosts() {
        return hasHosts;
    }

    /** Equal for two files that hold the same requests, and hardly ever otherwise. */
    List<?> fingerprint() {
        return List.of(
                accepted, bytes, input.extent().earliest(), input.extent().latest());
    }

    private void accept(LogRecord record) {
        warnings.see(record);
        bytes += (double) record.size;
        if (accepted++ < REQUESTS_SEARCHED_FOR_HOSTS) {
            hasHosts |= Hosts.hashOf(record) != 0;
        }
    }

    private void reject(RejectedLine line) {
        warnings.seeRejected();
        firstRejected = firstRejected == null ? line : firstRejected;
    }
}
