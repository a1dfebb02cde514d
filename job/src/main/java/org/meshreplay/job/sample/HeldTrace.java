package org.meshreplay.job.sample;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.flink.api.connector.source.Source;
import org.meshreplay.connectors.profile.TraceProfile;
import org.meshreplay.connectors.trace.Census;
import org.meshreplay.connectors.trace.Encoding;
import org.meshreplay.connectors.trace.Findings;
import org.meshreplay.connectors.trace.Trace;
import org.meshreplay.state.batch.Inputs;
import org.meshreplay.state.batch.TraceChunk;

/** A sample in memory, which a study is planned on in the place of its trace. No job can read it. */
record HeldTrace(String place, List<Sample.Line> lines, List<String> names, Findings findings) implements Trace {
    @Override
    public String identity() {
        return "a sample of " + place;
    }

    /** A quiet proxy may have no request in the sample. */
    @Override
    public Optional<List<String>> sources() {
        return Optional.of(names);
    }

    @Override
    public Findings survey(Census census) throws IOException {
        if (census.hasQuestions()) {
            try (Census.Taker taker = census.newTaker()) {
                inOrder((record, input, position) -> taker.see(record, input, position));
            }
        }
        return findings;
    }

    @Override
    public void inOrder(Visitor visitor) throws IOException {
        for (Sample.Line line : lines) {
            visitor.visit(line.record(), line.input(), line.position());
        }
    }

    @Override
    public Optional<TraceProfile> profile() {
        return Optional.empty();
    }

    @Override
    public Inputs inputs() {
        throw new UnsupportedOperationException("A sample has no inputs");
    }

    @Override
    public int mostReaders() {
        return 1;
    }

    @Override
    public Source<TraceChunk, ?, ?> source(Encoding encoding, int sliceRows) {
        throw new UnsupportedOperationException("A sample is replayed without a job");
    }
}
