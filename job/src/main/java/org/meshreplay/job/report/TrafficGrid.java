package org.meshreplay.job.report;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.results.TrafficResult;
import org.meshreplay.model.count.Traffic;

/**
 * The load on each link.
 *
 * @param messages by sender and then by receiver; a multicast stands where its sender's row and column meet
 * @param busiest the link that carried the most messages, before any were merged
 */
record TrafficGrid(List<String> labels, long[][] messages, long[][] bytes, boolean merged, Busiest busiest) {
    record Busiest(String sender, String receiver, long messages, long bytes) {}

    /** Null if no message has known ends. */
    static @Nullable TrafficGrid of(ScenarioResult scenario, int most) {
        TrafficResult traffic = scenario.traffic();
        List<TrafficResult.Link> links = traffic.links().stream()
                .filter(link -> link.sender() != Traffic.UNKNOWN)
                .toList();
        if (links.isEmpty()) {
            return null;
        }
        Bands bands = Bands.of(
                IntStream.range(0, traffic.parties().size())
                        .mapToObj(traffic::nameOf)
                        .toList(),
                traffic.groups() > 0 ? traffic.groups() : scenario.proxies().size(),
                most);
        int count = bands.labels().size();
        long[][] messages = new long[count][count];
        long[][] bytes = new long[count][count];
        for (TrafficResult.Link link : links) {
            int row = bands.places()[link.sender()];
            int column = link.receiver() == Traffic.WHOLE_GROUP ? row : bands.places()[link.receiver()];
            messages[row][column] += messagesOn(link);
            bytes[row][column] += bytesOn(link);
        }
        TrafficResult.Link top = Collections.max(links, Comparator.comparingLong(TrafficGrid::messagesOn));
        return new TrafficGrid(
                bands.labels(),
                messages,
                bytes,
                count < scenario.nodes().size(),
                new Busiest(
                        traffic.nameOf(top.sender()), traffic.nameOf(top.receiver()), messagesOn(top), bytesOn(top)));
    }

    private static long messagesOn(TrafficResult.Link link) {
        return link.byKind().stream().mapToLong(TrafficResult.Sum::messages).sum();
    }

    private static long bytesOn(TrafficResult.Link link) {
        return link.byKind().stream().mapToLong(TrafficResult.Sum::bytes).sum();
    }
}
