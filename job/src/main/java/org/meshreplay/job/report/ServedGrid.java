package org.meshreplay.job.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.meshreplay.job.results.ScenarioResult;

/**
 * Who served whom. In a large fleet, neighbours in the proxies' order share a row and a column.
 *
 * @param askers how many of the labels, from the first, stand for proxies; the rest are the scheme's own nodes
 * @param hits the remote hits, by asker and then by server
 * @param busiest the node that served the most
 */
record ServedGrid(List<String> labels, int askers, long[][] hits, boolean merged, String busiest, long busiestHits) {
    static ServedGrid of(ScenarioResult scenario, int most) {
        List<String> parties = new ArrayList<>(scenario.parties());
        int proxies =
                parties.size() - (scenario.nodes().size() - scenario.proxies().size());
        if (proxies < scenario.proxies().size()) {
            parties.subList(0, proxies).replaceAll(group -> "group " + group);
        }
        List<String> labels = new ArrayList<>();
        int[] places = new int[parties.size()];
        place(parties, 0, proxies, most, labels, places);
        int askers = labels.size();
        place(parties, proxies, parties.size(), most / 2, labels, places);
        long[][] hits = new long[askers][labels.size()];
        scenario.served().forEach(pair -> hits[places[pair.asker()]][places[pair.server()]] += pair.hits());
        ScenarioResult.NodeLoad busiest =
                Collections.max(scenario.nodes(), Comparator.comparingLong(ScenarioResult.NodeLoad::served));
        return new ServedGrid(
                labels, askers, hits, labels.size() < scenario.nodes().size(), busiest.name(), busiest.served());
    }

    /** Deals the parties from {@code from} up to {@code to} into at most {@code most} runs of one length. */
    private static void place(List<String> parties, int from, int to, int most, List<String> labels, int[] places) {
        int length = (to - from + most - 1) / most;
        for (int first = from; first < to; first += length) {
            int end = Math.min(to, first + length);
            Arrays.fill(places, first, end, labels.size());
            labels.add(end - first == 1 ? parties.get(first) : parties.get(first) + " … " + parties.get(end - 1));
        }
    }
}
