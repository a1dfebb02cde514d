package org.meshreplay.connectors.trace;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.flink.api.connector.source.Source;
import org.meshreplay.connectors.profile.TraceProfile;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.Internal;
import org.meshreplay.model.request.Requests;
import org.meshreplay.state.batch.Inputs;
import org.meshreplay.state.batch.TraceChunk;

/** Where a study's requests come from: files, a workload or a topic. */
public interface Trace {
    /** Takes requests one at a time. */
    interface Visitor {
        void visit(LogRecord record, Text input, long position) throws IOException;

        /** The same, where the input's rank among the trace's inputs is known. */
        @Internal
        default void visit(LogRecord record, Text input, int rank, long position) throws IOException {
            visit(record, input, position);
        }
    }

    /** Names the trace in messages. */
    String place();

    /** What tells this trace from another, so that saved state is not resumed on the wrong one. */
    String identity();

    default boolean isEndless() {
        return false;
    }

    /** A topic may grow, so its proxies must be given, and its requests are in order only within a partition. */
    default boolean isTopic() {
        return false;
    }

    /** The sources, if they are known without reading the trace. */
    default Optional<List<String>> sources() {
        return Optional.empty();
    }

    /** Learns what the job must know beforehand, and shows the trace to {@code census} if that has questions. */
    Findings survey(Census census) throws IOException;

    /** Visits every request in replay order. It must follow {@link #survey}, as must the methods below. */
    void inOrder(Visitor visitor) throws IOException;

    /** Passes on the requests that belong to a proxy, in the order of the replay. */
    @Internal
    default void inBatches(Encoding encoding, Consumer<Requests> batches) throws IOException {
        Batches.of(this, encoding, batches);
    }

    /** A profile, which takes a pass of its own; nothing for a topic. */
    Optional<TraceProfile> profile() throws IOException;

    Inputs inputs();

    /** How many tasks can read side by side. */
    int mostReaders();

    Source<TraceChunk, ?, ?> source(Encoding encoding, int sliceRows);
}
