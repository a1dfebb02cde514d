package org.meshreplay.connectors.trace;

import java.io.Serializable;
import java.util.Map;
import org.meshreplay.connectors.assign.Assigner;
import org.meshreplay.model.option.Share;

/**
 * Which columns the source makes of each request.
 *
 * @param assigners by the column that each fills
 * @param classic whether to work out the class under {@code cacheable: classic} too
 * @param sample the share of the objects, chosen by hash, whose requests are replayed
 * @param objects whether to add what timed caches need: lengths, ranges and fetch times
 */
public record Encoding(
        Map<Integer, Assigner> assigners,
        boolean hosts,
        boolean digests,
        boolean classic,
        Share sample,
        boolean objects)
        implements Serializable {
    /** The columns for plain caches. */
    public Encoding(Map<Integer, Assigner> assigners, boolean hosts, boolean digests, boolean classic, Share sample) {
        this(assigners, hosts, digests, classic, sample, false);
    }
}
