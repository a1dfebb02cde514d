package org.meshreplay.state.store;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.meshreplay.model.InputException;
import org.meshreplay.model.option.Units;

/**
 * The heap that one job's caches and indexes may take in this process. Its tasks share it, since they share the heap
 * and need very different parts of it. It decides only what is unloaded, never a count.
 */
public final class MemoryBudget {
    /** The rest is for batches, for tables while they grow, and for the collector to work in. */
    private static final double SHARE_OF_HEAP = 0.65;

    /** One working copy cannot be unloaded in parts, and needs room for a second set of arrays while it grows. */
    private static final double SHARE_FOR_ONE = 0.4;

    /** What to do about a study that does not fit. */
    public static final String REMEDIES =
            "Give the JVM more heap (JAVA_OPTS=-Xmx16g), use smaller caches or fewer scenarios,"
                    + " or replay a share of the objects with trace.sample.";

    private static final Map<Object, MemoryBudget> BY_JOB = new HashMap<>();

    private final Object job;
    private final long limit;
    private final AtomicLong used = new AtomicLong();
    private int tasks;

    private MemoryBudget(Object job, long limit) {
        this.job = job;
        this.limit = limit;
    }

    /** The bytes that {@link Plan#memoryBytes} stands for in this process. */
    public static long limitFor(long memoryBytes) {
        return memoryBytes > 0
                ? memoryBytes
                : (long) (SHARE_OF_HEAP * (double) Runtime.getRuntime().maxMemory());
    }

    /** The most that a single cache, or joined set of caches, may take in this process. */
    public static long limitForOne() {
        return (long) (SHARE_FOR_ONE * (double) Runtime.getRuntime().maxMemory());
    }

    static void requireRoomForOne(long bytes) {
        if (bytes > limitForOne()) {
            throw new SuppressRestartsException(new InputException(
                    "cache.size",
                    "caches that must be in memory together have grown to " + Units.formatBytes((double) bytes)
                            + ", too much for a heap of "
                            + Units.formatBytes((double) Runtime.getRuntime().maxMemory()),
                    REMEDIES));
        }
    }

    static MemoryBudget join(Object job, long memoryBytes) {
        synchronized (BY_JOB) {
            MemoryBudget budget = BY_JOB.computeIfAbsent(job, key -> new MemoryBudget(key, limitFor(memoryBytes)));
            budget.tasks++;
            return budget;
        }
    }

    void leave() {
        synchronized (BY_JOB) {
            if (--tasks == 0) {
                BY_JOB.remove(job);
            }
        }
    }

    void add(long bytes) {
        used.addAndGet(bytes);
    }

    boolean isExceeded() {
        return used.get() > limit;
    }
}
