package org.meshreplay.state.store;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.List;
import java.util.Objects;

/** Notices when the heap is nearly full of live objects, whoever holds them. */
final class HeapGauge {
    /** Beyond this share the collector hardly rests, and one large array may no longer fit. */
    private static final double MOST_LIVE = 0.85;

    /** The pools of long-lived objects, which alone take a threshold. */
    private final List<MemoryPoolMXBean> oldPools = ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
            .toList();

    private final long most = (long) (MOST_LIVE
            * (double) oldPools.stream()
                    .mapToLong(pool -> pool.getUsage().getMax())
                    .filter(bytes -> bytes > 0)
                    .max()
                    .orElse(Runtime.getRuntime().maxMemory()));

    private long lastSurvivors;

    /** The live bytes beyond what the heap can bear, or 0. It looks once after each collection that freed too little. */
    long excess() {
        long survivors = survivors();
        if (survivors <= most || survivors == lastSurvivors) {
            return 0;
        }
        // A collector that works in parts counts the other parts' garbage as survivors.
        ManagementFactory.getMemoryMXBean().gc();
        lastSurvivors = survivors();
        return Math.max(0, lastSurvivors - most);
    }

    private long survivors() {
        return oldPools.stream()
                .map(MemoryPoolMXBean::getCollectionUsage)
                .filter(Objects::nonNull)
                .mapToLong(MemoryUsage::getUsed)
                .sum();
    }
}
