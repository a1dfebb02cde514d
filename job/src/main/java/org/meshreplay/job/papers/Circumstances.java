package org.meshreplay.job.papers;

import org.meshreplay.model.Internal;

/** What was replayed, which decides how much of our account of a paper applies. */
@Internal
public enum Circumstances {
    /** The studies of {@code examples/papers}, unchanged. */
    SHIPPED,
    /** A generated trace, but with a study or a key of the user's. */
    EDITED,
    /** The user's logs, into which no workload has put anything. */
    OWN_TRACE
}
