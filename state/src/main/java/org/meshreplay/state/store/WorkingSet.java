package org.meshreplay.state.store;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The working copies that one task has on the heap. It loads them on demand, and unloads them to keep the budget. */
public final class WorkingSet<R extends Resident> implements AutoCloseable {
    /** After so many slices without use, a copy is idle. */
    private static final int IDLE_SLICES = 2;

    private static final class Entry<R> {
        private final int number;
        private final R resident;
        private long bytes;
        private long lastSlice;

        Entry(int number, R resident) {
            this.number = number;
            this.resident = resident;
        }
    }

    private final MemoryBudget budget;
    private final IntFunction<R> loader;

    /** From the least recently used. */
    private final Map<Integer, Entry<R>> entries = new LinkedHashMap<>(16, 0.75f, true);

    private @Nullable Entry<R> previous;
    private long slice;
    private long unloads;
    private long pinned;

    /** Joins the budget of {@code job}, which is anything that tells jobs apart. */
    public WorkingSet(Object job, long memoryBytes, IntFunction<R> loader) {
        budget = MemoryBudget.join(job, memoryBytes);
        this.loader = loader;
    }

    public void use(int number, Consumer<R> work) {
        makeRoom(number);
        Entry<R> entry = entries.computeIfAbsent(number, key -> new Entry<>(key, loader.apply(key)));
        work.accept(entry.resident);
        long bytes = entry.resident.heapBytes();
        MemoryBudget.requireRoomForOne(bytes);
        budget.add(bytes - entry.bytes);
        entry.bytes = bytes;
        entry.lastSlice = slice;
        previous = entry;
    }

    public void endSlice() {
        slice++;
        budget.followHeap();
    }

    /** Says how much this task now holds that cannot be unloaded. */
    public void pin(long bytes) {
        budget.pin(bytes - pinned);
        pinned = bytes;
    }

    public void forEach(Consumer<R> action) {
        entries.values().forEach(entry -> action.accept(entry.resident));
    }

    public long unloads() {
        return unloads;
    }

    public long heapBytes() {
        return entries.values().stream().mapToLong(entry -> entry.bytes).sum();
    }

    @Override
    public void close() {
        budget.add(-heapBytes());
        pin(0);
        entries.clear();
        previous = null;
        budget.leave();
    }

    /**
     * Idle copies go first. After them goes the one used last: each slice visits the copies in the same order, so that
     * is the one which is needed latest.
     */
    private void makeRoom(int needed) {
        while (budget.isExceeded()) {
            Entry<R> oldest = entries.values().stream()
                    .filter(entry -> entry.number != needed)
                    .findFirst()
                    .orElse(null);
            if (oldest == null) {
                return;
            }
            boolean takeOldest =
                    slice - oldest.lastSlice > IDLE_SLICES || previous == null || previous.number == needed;
            Entry<R> victim = takeOldest ? oldest : requireNonNull(previous);
            victim.resident.unload();
            entries.remove(victim.number);
            budget.add(-victim.bytes);
            previous = victim == previous ? null : previous;
            unloads++;
        }
    }
}
