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
    /** A task has its published summaries and, around a checkpoint, their bytes in broadcast state. One more is room for the collector. */
    public static final int COPIES_OF_SUMMARIES = 3;

    /** The rest is for batches, for tables while they grow, and for the collector to work in. */
    private static final double SHARE_OF_HEAP = 0.65;

    /** One working copy cannot be unloaded in parts, and needs room for a second set of arrays while it grows. */
    private static final double SHARE_FOR_ONE = 0.4;

    /** How far below the heap's limit a lowered budget goes, so that it need not be lowered again at once. */
    private static final double SHARE_OF_MARGIN = 0.05;

    /** What to do about a study that does not fit. */
    public static final String REMEDIES =
            "Give the JVM more heap (JAVA_OPTS=-Xmx16g), use smaller caches or fewer scenarios,"
                    + " or replay a share of the objects with trace.sample.";

    private static final Map<Object, MemoryBudget> BY_JOB = new HashMap<>();

    private final Object job;
    private final boolean wholeHeap;
    private final HeapGauge heap = new HeapGauge();
    private volatile long limit;
    private final AtomicLong used = new AtomicLong();
    private int tasks;

    private MemoryBudget(Object job, long memoryBytes) {
        this.job = job;
        wholeHeap = memoryBytes == 0;
        limit = limitFor(memoryBytes);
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
            throw outgrown("caches that must be in memory together have grown to " + Units.formatBytes((double) bytes)
                    + ", too much for");
        }
    }

    static MemoryBudget join(Object job, long memoryBytes) {
        synchronized (BY_JOB) {
            MemoryBudget budget = BY_JOB.computeIfAbsent(job, key -> new MemoryBudget(key, memoryBytes));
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

    /** Makes way for state that cannot be unloaded. A budget that the study gives is for the rest alone. */
    synchronized void pin(long bytes) {
        limit -= wholeHeap ? bytes : 0;
    }

    /** Lowers the budget if state that nothing measures is filling the heap, and ends the job if that cannot help. */
    synchronized void followHeap() {
        long excess = heap.excess();
        if (excess == 0) {
            return;
        }
        if (limit <= 0 || excess > used.get()) {
            throw outgrown(
                    "the state that cannot be unloaded, such as summaries and a scheme's own tables, has filled");
        }
        long margin = (long) (SHARE_OF_MARGIN * (double) Runtime.getRuntime().maxMemory());
        limit = Math.min(limit, used.get()) - excess - margin;
    }

    boolean isExceeded() {
        return used.get() > limit;
    }

    /** The fault of a study that needs more memory than it has; {@code what} goes before "a heap of". */
    public static InputException tooLarge(String what) {
        return new InputException(
                "cache.size",
                what + " a heap of "
                        + Units.formatBytes((double) Runtime.getRuntime().maxMemory()),
                REMEDIES);
    }

    private static SuppressRestartsException outgrown(String what) {
        return new SuppressRestartsException(tooLarge(what));
    }
}
