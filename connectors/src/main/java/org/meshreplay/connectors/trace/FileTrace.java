package org.meshreplay.connectors.trace;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.flink.api.connector.source.Source;
import org.meshreplay.connectors.file.TraceFile;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.profile.FieldsText;
import org.meshreplay.connectors.profile.LogWarnings;
import org.meshreplay.connectors.profile.Profiler;
import org.meshreplay.connectors.profile.TraceProfile;
import org.meshreplay.connectors.source.InputSource;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Mix;
import org.meshreplay.state.batch.Inputs;
import org.meshreplay.state.batch.RejectedLine;
import org.meshreplay.state.batch.TraceChunk;

/** Log files. A survey reads each once before the job does, so that faults show early and the merge knows their times. */
public final class FileTrace implements Trace, Serializable {
    /** The extents of all files together have about this many blocks. */
    private static final int BLOCKS = 1 << 17;

    private static final int LEAST_CHUNK_ROWS = 128;

    private final List<TraceFile> files;
    private final ReadSettings settings;
    private List<FileInput> inputs = List.of();
    private Span span = Span.ALL;
    private String identity;
    private transient Passes passes = Passes.here(null);

    public FileTrace(List<TraceFile> files, ReadSettings settings) {
        this.files = files;
        this.settings = settings;
        identity = identityOf(inputs);
    }

    @Override
    public String place() {
        return files.get(0).place() + (files.size() == 1 ? "" : " and " + (files.size() - 1) + " more");
    }

    @Override
    public String identity() {
        return identity;
    }

    /** Leaves out the folders, so that logs may move between a savepoint and its resumption. */
    private String identityOf(List<FileInput> inputs) {
        long fingerprint = 0;
        for (FileInput input : inputs) {
            fingerprint = Mix.mix(Mix.mix(Mix.mix(fingerprint + input.name().hashCode())
                            + input.extent().steps())
                    + input.extent().latest());
        }
        return files.size() + " files of "
                + inputs.stream().mapToLong(input -> input.extent().steps()).sum() + " lines, fingerprint "
                + Long.toHexString(fingerprint);
    }

    @Override
    public Findings survey(Census census) throws IOException {
        span = Span.ALL;
        passes = census.passes();
        List<FileSurvey> surveyed = surveyEach(census);
        identity = identityOf(surveyed.stream().map(FileSurvey::input).toList());
        Span usual = surveyed.stream().map(file -> file.times().usual()).reduce(Span.NONE, Span::with);
        if (!surveyed.stream().allMatch(file -> usual.isNear(file.times().all()))) {
            // Wild dates show only against the whole trace, and must be in no footprint.
            span = usual;

            surveyed = surveyEach(census);
        }
        inputs = surveyed.stream().map(FileSurvey::input).toList();
        long accepted = surveyed.stream().mapToLong(FileSurvey::accepted).sum();
        if (accepted == 0) {
            throw Findings.noRequests(
                    place(),
                    inputs.stream().mapToLong(input -> input.extent().steps()).sum(),
                    surveyed.stream()
                            .flatMap(file -> file.firstRejected().stream())
                            .findFirst()
                            .orElse(null));
        }
        LogWarnings warnings = new LogWarnings(settings);
        surveyed.forEach(file -> warnings.add(file.warnings()));
        List<String> formats = surveyed.stream()
                .filter(file -> file.accepted() > 0)
                .map(FileSurvey::format)
                .distinct()
                .toList();
        return new Findings(
                accepted,
                Math.max(1, (long)
                        (surveyed.stream().mapToDouble(FileSurvey::bytes).sum() / (double) accepted)),
                surveyed.stream().noneMatch(FileSurvey::hasHosts),
                formats,
                Stream.of(warnings.messages(), twins(surveyed), parsedTwice(surveyed))
                        .flatMap(List::stream)
                        .toList(),
                FieldsText.inOneLine(formats, warnings.description()));
    }

    private List<FileSurvey> surveyEach(Census census) throws IOException {
        int blocks = Math.max(16, Math.min(4096, BLOCKS / files.size()));
        URI folder = census.parsedFolder();
        return census.take(
                files.size(),
                (rank, taker) -> new FileSurvey(files.get(rank), rank, settings, span, taker, blocks, folder));
    }

    private static List<String> parsedTwice(List<FileSurvey> surveyed) {
        return surveyed.stream()
                .filter(file -> !file.notKept().isEmpty())
                .limit(1)
                .map(
                        file -> "The parsed lines of " + file.input().place()
                                + " could not be kept in the results folder (" + file.notKept()
                                + "), so they were parsed again. That changes no count. Make room there, or set engine.keep-parsed to false.")
                .toList();
    }

    /** A log that was being compressed or copied may be there twice. */
    private static List<String> twins(List<FileSurvey> surveyed) {
        Map<List<?>, FileSurvey> byLooks = new HashMap<>();
        List<String> warnings = new ArrayList<>();
        for (FileSurvey file : surveyed) {
            FileSurvey twin = file.accepted() < 2
                    ? null
                    : byLooks.putIfAbsent(List.of(file.input().name(), file.fingerprint()), file);
            if (twin != null && warnings.isEmpty()) {
                warnings.add(twin.input().place() + " and " + file.input().place()
                        + " seem to hold the same requests, which are then replayed twice. Leave one out.");
            }
        }
        return warnings;
    }

    @Override
    public void inOrder(Visitor visitor) throws IOException {
        inOrder(visitor, rejected -> {});
    }

    /** Also passes on the lines that cannot be read. */
    public void inOrder(Visitor visitor, Consumer<RejectedLine> rejections) throws IOException {
        RecordMerge.run(inputs, visitor, rejections);
    }

    /** Visits the requests that are there, and then those that are added, until {@code stop} says so. */
    public void follow(Visitor visitor, Consumer<RejectedLine> rejections, BooleanSupplier stop) throws IOException {
        List<GrowingFile> growing = new ArrayList<>();
        try {
            List<FileInput> present = new ArrayList<>();
            for (TraceFile file : files) {
                GrowingFile followed = GrowingFile.canGrow(file) ? new GrowingFile(file, settings) : null;
                FileSurvey surveyed = new FileSurvey(
                        followed == null ? file : followed.wholeLines(),
                        present.size(),
                        settings,
                        Span.ALL,
                        Census.withoutQuestions().newTaker(),
                        16,
                        null);
                present.add(surveyed.input());
                if (followed != null) {
                    growing.add(followed.after(surveyed.accepted()));
                }
            }
            if (growing.isEmpty()) {
                throw new InputException(
                        place(),
                        "none of the files can be followed",
                        "Name a local log that is neither compressed nor UTF-16.");
            }
            RecordMerge.run(present, visitor, rejections);
            GrowingFile.poll(growing, visitor, rejections, stop);
        } finally {
            for (GrowingFile file : growing) {
                file.close();
            }
        }
    }

    @Override
    public Optional<TraceProfile> profile() throws IOException {
        return Optional.of(passes.alone(
                "profile",
                (only, shuffle) -> Profiler.of(
                        files,
                        settings,
                        rank -> inputs.isEmpty()
                                ? files.get(rank).open(settings)
                                : inputs.get(rank).reader())));
    }

    @Override
    public Inputs inputs() {
        return Inputs.surveyed(inputs.stream().mapToLong(Input::firstBound).toArray(), true);
    }

    @Override
    public int mostReaders() {
        return files.size();
    }

    /** Chunks shrink as more files cover the same time, since the merge holds one of each. */
    @Override
    public Source<TraceChunk, ?, ?> source(Encoding encoding, int sliceRows) {
        int rows = files.size() == 1
                ? sliceRows
                : Math.min(
                        Stripe.BLOCK, Math.max(Math.min(sliceRows, LEAST_CHUNK_ROWS), sliceRows / mostOverlapping()));
        return new InputSource(List.copyOf(inputs), encoding, rows);
    }

    private int mostOverlapping() {
        PriorityQueue<Long> ends = new PriorityQueue<>();
        int most = 1;
        for (FileInput input : inputs.stream()
                .sorted(Comparator.comparingLong(Input::firstBound))
                .toList()) {
            while (!ends.isEmpty() && ends.element() < input.firstBound()) {
                ends.remove();
            }
            ends.add(input.extent().latest());
            most = Math.max(most, ends.size());
        }
        return most;
    }
}
