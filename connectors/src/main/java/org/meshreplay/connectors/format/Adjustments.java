package org.meshreplay.connectors.format;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.model.Internal;

/**
 * What a study changes in each request once its line is read. A null stands for the default.
 *
 * @param realCaches whether the study has caches like nginx or Varnish, which changes the defaults
 * @param machinesAreProxies whether the machine that a line names is its proxy, rather than the input's name
 */
@Internal
public record Adjustments(
        @Nullable Moment time, @Nullable Boolean headerFreshness, boolean realCaches, boolean machinesAreProxies)
        implements Serializable {
    /** Which time of a request orders the replay. */
    @Internal
    public enum Moment {
        START,
        LOGGED
    }

    static final Adjustments NONE = new Adjustments(null, null, false, false);

    /** Whether requests get the time at which they began. */
    public boolean movesToStart() {
        return time == null ? realCaches : time == Moment.START;
    }

    /** Whether logged headers give objects their versions and lifetimes. */
    public boolean goesByHeaders() {
        return headerFreshness == null ? realCaches : headerFreshness;
    }

    void apply(LogRecord record) {
        if (record.timeIsEnd && record.elapsedMicros != LogRecord.ABSENT && movesToStart()) {
            record.time = Math.max(0, record.time - record.elapsedMicros);
            record.timeIsEnd = false;
        }
        if (goesByHeaders()) {
            record.versionIsHint = false;
            record.ttlIsHint = false;
        }
        if (machinesAreProxies && record.proxy.isEmpty()) {
            record.proxy.view(record.machine);
        }
    }
}
