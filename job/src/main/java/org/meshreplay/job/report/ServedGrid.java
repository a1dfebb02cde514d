package org.meshreplay.job.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.meshreplay.job.results.ScenarioResult;

/**
 * Who served whom.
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
        Bands bands = Bands.of(parties, proxies, most);
        long[][] hits = new long[bands.proxies()][bands.labels().size()];
        scenario.served()
                .forEach(pair -> hits[bands.places()[pair.asker()]][bands.places()[pair.server()]] += pair.hits());
        ScenarioResult.NodeLoad busiest =
                Collections.max(scenario.nodes(), Comparator.comparingLong(ScenarioResult.NodeLoad::served));
        return new ServedGrid(
                bands.labels(),
                bands.proxies(),
                hits,
                bands.labels().size() < scenario.nodes().size(),
                busiest.name(),
                busiest.served());
    }
}
