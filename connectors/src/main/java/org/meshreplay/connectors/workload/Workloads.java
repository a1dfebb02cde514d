package org.meshreplay.connectors.workload;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.ValueType;

/** The registry of workloads. */
public final class Workloads {
    private static final Option<Function<Options, Workload>> WORKLOAD =
            new Option<>("workload", ValueType.choice(readers()), "zipf", "The kind of synthetic trace.");

    /** Every key that some workload reads. Each workload has defaults of its own. */
    public static final List<Option<?>> OPTIONS = List.of(
            WORKLOAD,
            Shape.REQUESTS,
            Shape.OBJECTS,
            Shape.PROXIES,
            Shape.SEED,
            Shape.RATE,
            Shape.SKEW,
            Shape.MEAN_SIZE,
            WisconsinWorkload.HIT_RATIO,
            NlanrWorkload.SPLIT,
            CommunitiesWorkload.COMMUNITIES,
            CommunitiesWorkload.AFFINITY,
            CommunitiesWorkload.DRIFT,
            TwoTierWorkload.RUNS);

    private Workloads() {}

    private static Map<String, Function<Options, Workload>> readers() {
        Map<String, Function<Options, Workload>> readers = new LinkedHashMap<>();
        readers.put("zipf", ZipfWorkload::read);
        readers.put("dec", DecWorkload::read);
        readers.put("wisconsin", WisconsinWorkload::read);
        readers.put("two-tier-1", TwoTierWorkload::first);
        readers.put("two-tier-2", TwoTierWorkload::second);
        readers.put("campus", CampusWorkload::read);
        readers.put("campus-static", CampusWorkload::readStatic);
        readers.put("nlanr", NlanrWorkload::read);
        readers.put("communities", CommunitiesWorkload::read);
        readers.put("cdn", CdnWorkload::read);
        return readers;
    }

    @Internal
    public static long seed(Options options) {
        return options.get(Shape.SEED);
    }

    /** Reads a section that holds nothing else, and refuses a key that the chosen workload would ignore. */
    public static Workload read(Options options) {
        options.refuseUnknown(OPTIONS);
        Workload workload = options.get(WORKLOAD).apply(options);
        options.refuseUnread("the workload " + options.filledIn().get(WORKLOAD.key()));
        return workload;
    }

    @Internal
    public static boolean differsFromRelease1(Options options) {
        return Set.of("dec", "two-tier-1", "two-tier-2")
                .contains(String.valueOf(options.filledIn().get("workload")));
    }
}
