package org.example;

import java.util.List;
import org.meshreplay.model.fleet.Peers;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.lookup.SchemeProvider;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.lookup.Search;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Values;

/** ICP on a budget: a miss asks only the few nearest peers. */
public record AskNearest(Peers peers, int fanOut) implements Scheme.Stateless {
    private static final Option<Integer> FAN_OUT =
            new Option<>("fan-out", Values.count(1, 1000), "2", "How many of the nearest peers are asked.");

    /** Named in {@code META-INF/services}, which makes {@code scheme: ask-nearest} known. */
    public static final class Provider implements SchemeProvider {
        @Override
        public SchemeType type() {
            return new SchemeType(
                    "ask-nearest",
                    "Ask the few nearest peers on every miss.",
                    List.of(FAN_OUT),
                    (options, site) -> new AskNearest(Peers.all(site.fleet()), options.get(FAN_OUT)));
        }
    }

    @Override
    public void find(Search search) {
        ProxySet others = search.peers(peers);
        ProxySet asked = search.scratch().clear();
        while (asked.size() < fanOut && !others.isEmpty()) {
            int nearest = search.nearest(others);
            others.remove(nearest);
            asked.add(nearest);
        }
        if (!search.askBlindly(asked)) {
            search.giveUp(others);
        }
    }
}
