package org.meshreplay.operators.totals;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.meshreplay.model.plan.Member;
import org.meshreplay.state.batch.RejectedLine;

/** Turns totals into result files. It runs inside the job, so the client may leave. */
public interface ResultsWriter extends Serializable {
    /** Why results are written. */
    enum Occasion {
        /** A checkpoint of a job that goes on. */
        RUNNING,
        /** The savepoint with which the job stops. */
        STOPPED,
        /** The end of the trace. */
        COMPLETE
    }

    /** The members that the study names, as opposed to those that only serve as baselines. */
    List<Member> named();

    /** How many rejected lines to keep for the results. */
    long mostRejections();

    /** Writes results; {@code rejections} come by input and line. */
    void write(Totals totals, Iterable<RejectedLine> rejections, Occasion occasion) throws IOException;
}
