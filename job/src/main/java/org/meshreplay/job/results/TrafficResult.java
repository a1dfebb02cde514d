package org.meshreplay.job.results;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.List;
import java.util.stream.Stream;
import org.meshreplay.model.Internal;
import org.meshreplay.model.count.Counts;
import org.meshreplay.model.count.Parties;
import org.meshreplay.model.count.Traffic;
import org.meshreplay.model.lookup.Post;
import org.meshreplay.model.plan.Scenario;

/**
 * Who sent how many messages to whom.
 *
 * @param parties what the links' numbers stand for: the nodes, or the groups and then the scheme's own nodes
 * @param groups how many of the parties, from the first, are groups
 */
@Internal
public record TrafficResult(List<String> parties, int groups, List<Link> links) {
    static final TrafficResult NONE = new TrafficResult(List.of(), 0, List.of());

    /** All that went one way. As an array in JSON, since there are many. Either end may be a constant of {@link Traffic}. */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    @JsonPropertyOrder({"sender", "receiver", "queries", "replies", "updates", "update_bytes", "forwards"})
    public record Link(
            int sender, int receiver, long queries, long replies, long updates, long updateBytes, long forwards) {
        /** Forwards count as messages, but their bytes are no control bytes. */
        public List<Sum> byKind() {
            return Stream.of(
                            new Sum("query", queries, queries * Post.QUERY_BYTES),
                            new Sum("reply", replies, replies * Post.QUERY_BYTES),
                            new Sum("update", updates, updateBytes),
                            new Sum("forward", forwards, 0))
                    .filter(sum -> sum.messages > 0)
                    .toList();
        }
    }

    /** The messages of one kind on a link. */
    public record Sum(String kind, long messages, long bytes) {}

    static TrafficResult of(Scenario scenario, Counts counts) {
        Parties parties = new Parties(scenario.fleet(), scenario.scheme().nodes());
        List<Link> links = counts.traffic().all().entrySet().stream()
                .map(pair -> linkOf(pair.getKey(), pair.getValue()))
                .filter(link -> !link.byKind().isEmpty())
                .toList();
        return links.isEmpty()
                ? NONE
                : new TrafficResult(
                        parties.names(), parties.areGroups() ? scenario.fleet().groupCount() : 0, links);
    }

    /** How files and pages name one end of a link. */
    public String nameOf(int party) {
        return switch (party) {
            case Traffic.WHOLE_GROUP -> "*";
            case Traffic.UNKNOWN -> "";
            default -> (party < groups ? "group " : "") + parties.get(party);
        };
    }

    private static Link linkOf(long pair, long[] sums) {
        return new Link(
                Counts.askerOf(pair),
                Counts.serverOf(pair),
                sums[Traffic.QUERIES.ordinal()],
                sums[Traffic.REPLIES.ordinal()],
                sums[Traffic.UPDATES.ordinal()],
                sums[Traffic.UPDATE_BYTES.ordinal()],
                sums[Traffic.FORWARDS.ordinal()]);
    }
}
