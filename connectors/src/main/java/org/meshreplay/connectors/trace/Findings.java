package org.meshreplay.connectors.trace;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;
import org.meshreplay.state.batch.RejectedLine;

/**
 * What a survey found.
 *
 * @param requests before any sampling; an upper bound on a topic, and {@link #ENDLESS} on one that has no end
 * @param meanSize of the requests, or a guess
 * @param lacksHosts whether the trace is known to have no URL with a host
 * @param reading a sentence on how the logs' fields were understood, or nothing
 */
public record Findings(
        long requests,
        long meanSize,
        boolean lacksHosts,
        List<String> formats,
        List<String> warnings,
        @Internal String reading)
        implements Serializable {
    public static final long ENDLESS = -1;

    /** Stands in where no request has been seen. */
    public static final long USUAL_SIZE = 8192;

    public Findings(long requests, long meanSize, boolean lacksHosts, List<String> formats, List<String> warnings) {
        this(requests, meanSize, lacksHosts, formats, warnings, "");
    }

    /** The fault of a trace that has no request to replay. */
    public static InputException noRequests(String place, long rejected, @Nullable RejectedLine first) {
        if (first == null) {
            return new InputException(
                    place,
                    "the trace has no requests",
                    "Check that these are access logs, and that trace.exclude-clients leaves some clients.");
        }
        return new InputException(
                first.place() + ":" + first.line(),
                "the trace has no requests: " + (rejected == 1 ? "its one line was" : "all " + rejected + " lines were")
                        + " rejected, this one because " + first.cause(),
                "Check trace.format, trace.columns and the study's `proxies`.");
    }
}
