package org.meshreplay.operators.totals;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.plan.Member;
import org.meshreplay.state.batch.RejectedLine;

/** Turns totals into result files. It runs inside the job, so the client may leave. */
public interface ResultsWriter extends Serializable {
    /** Why results are written. */
    enum Occasion {
        /** A completed checkpoint of a job that goes on. */
        RUNNING,
        /** The completed savepoint with which the job stops. */
        STOPPED,
        /** The end of the trace. */
        COMPLETE
    }

    /** Writes for one attempt of a job, from a start or restart on, and so may remember what it has written. */
    @Internal
    interface Attempt {
        void write(Totals totals, Iterable<RejectedLine> rejections, Occasion occasion) throws IOException;

        /** The job has ended or stopped, and will not restart. */
        default void cleanUp() throws IOException {}
    }

    /** The members that the study names, as opposed to those that only serve as baselines. */
    List<Member> named();

    /** How many rejected lines to keep for the results. */
    long mostRejections();

    /** Where the older windows of a long timeline go. With null, they all stay in the job's state. */
    @Internal
    default @Nullable Path archiveFolder() {
        return null;
    }

    /** The writer for the next attempt of the job. */
    @Internal
    default Attempt forAttempt() {
        return this::write;
    }

    /** Writes results; {@code rejections} come by input and line. */
    void write(Totals totals, Iterable<RejectedLine> rejections, Occasion occasion) throws IOException;
}
