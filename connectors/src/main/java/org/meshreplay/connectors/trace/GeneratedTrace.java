package org.meshreplay.connectors.trace;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.flink.api.connector.source.Source;
import org.meshreplay.connectors.profile.Profiler;
import org.meshreplay.connectors.profile.TraceProfile;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.connectors.record.TraceReader;
import org.meshreplay.connectors.source.InputSource;
import org.meshreplay.connectors.workload.Generator;
import org.meshreplay.connectors.workload.Workload;
import org.meshreplay.state.batch.Inputs;
import org.meshreplay.state.batch.TraceChunk;

/** A seeded workload. */
public final class GeneratedTrace implements Trace, Serializable {
    private static final int MOST_STRIPES = 128;
    private static final int SIZE_SAMPLE = 4096;

    private final Workload workload;
    private final String identity;
    private final List<Input> stripes;
    private transient Passes passes = Passes.here(null);

    public GeneratedTrace(Workload workload, String identity) {
        this.workload = workload;
        this.identity = identity;
        int count = (int) Math.max(1, Math.min(MOST_STRIPES, workload.requests() / Stripe.BLOCK));
        stripes = IntStream.range(0, count)
                .<Input>mapToObj(stripe -> new Stripe(workload, stripe, count))
                .toList();
    }

    @Override
    public String place() {
        return stripes.get(0).place();
    }

    @Override
    public String identity() {
        return identity;
    }

    @Override
    public Optional<List<String>> sources() {
        return Optional.of(workload.proxyNames());
    }

    @Override
    public Findings survey(Census census) throws IOException {
        if (workload.requests() == 0) {
            throw Findings.noRequests(place(), 0, null);
        }
        passes = census.passes();
        if (census.hasQuestions()) {
            census.take(stripes.size(), (stripe, taker) -> {
                visit(stripes.get(stripe), (record, input, position) -> taker.see(record, input, position));
                return stripe;
            });
        }
        Generator generator = workload.generator();
        LogRecord record = new LogRecord();
        long bytes = 0;
        for (int i = 0; i < SIZE_SAMPLE; i++) {
            generator.fill(workload.requests() / SIZE_SAMPLE * i, record);
            bytes += record.size;
        }
        return new Findings(
                workload.requests(), Math.max(1, bytes / SIZE_SAMPLE), false, List.of("generated"), List.of());
    }

    @Override
    public void inOrder(Visitor visitor) throws IOException {
        visit(new Stripe(workload, 0, 1), visitor);
    }

    @Override
    public Optional<TraceProfile> profile() throws IOException {
        return Optional.of(passes.alone("profile", (only, shuffle) -> {
            Profiler profiler = new Profiler();
            profiler.startInput(stripes.get(0).name(), "generated");
            inOrder((record, input, position) -> profiler.see(record));
            return profiler.result();
        }));
    }

    @Override
    public Inputs inputs() {
        return Inputs.surveyed(stripes.stream().mapToLong(Input::firstBound).toArray(), false);
    }

    @Override
    public int mostReaders() {
        return stripes.size();
    }

    @Override
    public Source<TraceChunk, ?, ?> source(Encoding encoding, int sliceRows) {
        return new InputSource(stripes, encoding, Math.min(Stripe.BLOCK, Integer.highestOneBit(sliceRows)));
    }

    private static void visit(Input input, Visitor visitor) throws IOException {
        Text name = new Text();
        name.set(input.name());
        try (Input.Cursor cursor = input.open(0)) {
            while (cursor.next() != TraceReader.Step.END) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new InterruptedIOException();
                }
                visitor.visit(cursor.record(), name, cursor.position());
            }
        }
    }
}
