package org.meshreplay.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The processor time of a process's threads, as Linux last reported it while they lived. */
final class ThreadTimes {
    private static final double TICKS_PER_SECOND = 100;

    /** Counted from the field after the thread's name. The system's ticks follow the user's. */
    private static final int USER_TICKS_FIELD = 11;

    private record Usage(String name, long ticks) {}

    private final Path threads;
    private final Map<String, Usage> byId = new HashMap<>();

    ThreadTimes(long pid) {
        threads = Path.of("/proc", Long.toString(pid), "task");
    }

    void sample() {
        String[] ids = threads.toFile().list();
        for (String id : ids == null ? new String[0] : ids) {
            String stat;
            try {
                stat = Files.readString(threads.resolve(id).resolve("stat"));
            } catch (IOException ended) {
                continue;
            }
            int nameEnd = stat.lastIndexOf(')');
            String[] fields = stat.substring(nameEnd + 2).split(" ", -1);
            byId.put(
                    id,
                    new Usage(
                            stat.substring(stat.indexOf('(') + 1, nameEnd),
                            Long.parseLong(fields[USER_TICKS_FIELD]) + Long.parseLong(fields[USER_TICKS_FIELD + 1])));
        }
    }

    double secondsOf(String namePrefix) {
        long ticks = byId.values().stream()
                .filter(usage -> usage.name.startsWith(namePrefix))
                .mapToLong(Usage::ticks)
                .sum();
        return (double) ticks / TICKS_PER_SECOND;
    }
}
