package org.meshreplay.model.scheme;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.meshreplay.model.count.Rows;
import org.meshreplay.model.lookup.Lookup;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.lookup.Search;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.option.Values;

/** Dynamic neighbours that are chosen now and then by how often each proxy was useful. It pulls far less than LRU. */
record NeighboursLfu(Neighbours neighbours, int reconfigureAfter, double weight, Share refresh)
        implements Neighbours.Choosing {
    private static final Option<Integer> RECONFIGURE_AFTER = new Option<>(
            "reconfigure-after",
            Values.count(1, Integer.MAX_VALUE),
            "100",
            "After how many useful answers a proxy chooses its neighbours anew.");
    private static final Option<Double> WEIGHT = new Option<>(
            "weight", Values.number(0, 1_000), "0.5", "What a neighbour's count is worth beside an outsider's.");
    private static final Option<Share> REFRESH = new Option<>(
            "refresh",
            Values.SHARE,
            "10%",
            "A kept neighbour is pulled again if more than this share of its uses were found by exploring.");

    static final SchemeType TYPE = new SchemeType(
            "neighbours-lfu",
            "Hold digests of the few proxies that were useful most often.",
            SchemeType.optionsOf(Neighbours.OPTIONS, List.of(RECONFIGURE_AFTER, WEIGHT, REFRESH)),
            (options, site) -> new NeighboursLfu(
                    Neighbours.read(options, site),
                    options.get(RECONFIGURE_AFTER),
                    options.get(WEIGHT),
                    options.get(REFRESH)));

    @Override
    public Lookup start() {
        return new Counting();
    }

    private final class Counting extends NeighbourMesh {
        private static final int USEFUL = 0;
        private static final int EXPLORED = 1;

        /** For each proxy, how often each other one was useful, and how often through exploring. */
        private final Rows[] counts = new Rows[neighbours.fleet().size()];

        private final long[] sinceReconfiguring = new long[counts.length];

        Counting() {
            super(neighbours);
            Arrays.setAll(counts, proxy -> new Rows(2));
        }

        @Override
        void onUseful(Search search, int useful, boolean byExploring) {
            int proxy = search.proxy();
            counts[proxy].row(useful)[USEFUL]++;
            counts[proxy].row(useful)[EXPLORED] += byExploring ? 1 : 0;
            if (++sinceReconfiguring[proxy] == reconfigureAfter) {
                reconfigure(search, counts[proxy]);
                counts[proxy] = new Rows(2);
                sinceReconfiguring[proxy] = 0;
            }
        }

        private void reconfigure(Search search, Rows uses) {
            Set<Integer> current = digestsOf(search.proxy()).keySet();
            List<Integer> best = Stream.concat(
                            current.stream(), uses.all().keySet().stream().map(Long::intValue))
                    .distinct()
                    .sorted(Comparator.<Integer>comparingDouble(
                                    other -> -(double) uses.get(other)[USEFUL] * (current.contains(other) ? weight : 1))
                            .thenComparing(other -> !current.contains(other))
                            .thenComparing(Comparator.naturalOrder()))
                    .limit(neighbours.count())
                    .toList();
            current.retainAll(best);
            for (int other : best) {
                long[] count = uses.get(other);
                if (!current.contains(other) || refresh.compare((int) count[EXPLORED], (int) count[USEFUL]) > 0) {
                    pull(search, other);
                }
            }
        }

        @Override
        public void save(LongConsumer out) {
            super.save(out);
            Arrays.stream(counts).forEach(uses -> uses.save(out));
        }

        @Override
        public void load(LongSupplier in) {
            super.load(in);
            Arrays.stream(counts).forEach(uses -> uses.load(in));
            Arrays.setAll(sinceReconfiguring, proxy -> counts[proxy].sum()[USEFUL]);
        }
    }
}
