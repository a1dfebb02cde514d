package org.meshreplay.job.papers;

import static org.meshreplay.job.Prose.number;
import static org.meshreplay.job.Prose.percent;
import static org.meshreplay.job.papers.Metrics.ratio;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.meshreplay.job.papers.Claim.Finding;
import org.meshreplay.job.results.ScenarioResult;

/**
 * Section 4.4 of the paper on dynamic neighbours, which follows the pages that one proxy sends and receives. That is bo2,
 * whose cache is the second smallest.
 *
 * @param others the other proxies, from the smallest cache to the largest
 */
record SmallProxy(ScenarioResult scenario, int proxy, List<Integer> others) {
    /** Sending less than this share of what it receives counts as sending nothing, which allows for the start. */
    private static final double NEXT_TO_NOTHING = 0.01;

    static SmallProxy in(ScenarioResult scenario) {
        List<ScenarioResult.Proxy> proxies = scenario.proxies();
        if (proxies.size() < 3 || scenario.parties().size() < proxies.size()) {
            throw new Unmeasured("It takes a fleet of 3 to 1,000 proxies.");
        }
        List<Integer> bySize = IntStream.range(0, proxies.size())
                .boxed()
                .sorted(Comparator.comparingLong(proxy -> proxies.get(proxy).cacheBytes()))
                .toList();
        int second = bySize.get(1);
        return new SmallProxy(
                scenario,
                second,
                bySize.stream().filter(other -> other != second).toList());
    }

    static List<Claim> claims() {
        return List.of(
                new Claim(
                        "Fig. 11",
                        "Under LRU the proxy with the second smallest cache only receives pages, mostly from large proxies.",
                        "bo2 sends none",
                        "it sends under 1% of what it receives, and over half of that comes from the larger half of the others",
                        runs -> {
                            SmallProxy small = in(runs.one("lru"));
                            return Finding.of(
                                    small.traffic() + ", " + percent(small.shareFromLarge()) + " from the larger half",
                                    !small.serves(),
                                    small.shareFromLarge() > 0.5);
                        }),
                new Claim(
                                "Fig. 11",
                                "Under LFU that proxy serves too, and exchanges pages with every other.",
                                "bo2 exchanges pages with all 8",
                                "it sends at least 1% of what it receives, and sends to or receives from each of the others",
                                runs -> {
                                    SmallProxy small = in(runs.one("lfu"));
                                    return Finding.of(
                                            small.traffic() + ", with " + small.partners() + " of "
                                                    + small.others.size(),
                                            small.serves() && small.partners() == small.others.size());
                                })
                        .fallsShortBecause(
                                "LFU too settles on four large proxies. In this workload all proxies share alike, so a small cache has fewer answers for everyone, whereas the paper's bo2 has much the same contents as bo1."));
    }

    static Plot plot(List<String> rules) {
        return Plot.bars(
                        "Fig. 11: the proxy with the second smallest cache",
                        "",
                        "pages",
                        List.of("received", "sent"),
                        rules,
                        (runs, rule, way) -> {
                            SmallProxy small = in(runs.one(rule));
                            return (double)
                                    (way.equals("sent")
                                            ? small.sentTo(small.others)
                                            : small.receivedFrom(small.others));
                        })
                .onLogScale();
    }

    private String traffic() {
        return scenario.proxies().get(proxy).name() + " sends " + number((double) sentTo(others)) + " and receives "
                + number((double) receivedFrom(others));
    }

    private boolean serves() {
        return ratio((double) sentTo(others), (double) receivedFrom(others)) >= NEXT_TO_NOTHING;
    }

    private double shareFromLarge() {
        return ratio(
                (double) receivedFrom(others.subList(others.size() / 2, others.size())), (double) receivedFrom(others));
    }

    private long partners() {
        return others.stream()
                .filter(other -> sentTo(List.of(other)) + receivedFrom(List.of(other)) > 0)
                .count();
    }

    private long sentTo(List<Integer> askers) {
        return pages(List.of(proxy), askers);
    }

    private long receivedFrom(List<Integer> servers) {
        return pages(servers, List.of(proxy));
    }

    private long pages(List<Integer> servers, List<Integer> askers) {
        return scenario.served().stream()
                .filter(served -> servers.contains(served.server()) && askers.contains(served.asker()))
                .mapToLong(ScenarioResult.Served::hits)
                .sum();
    }
}
