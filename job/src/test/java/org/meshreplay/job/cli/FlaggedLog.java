package org.meshreplay.job.cli;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Writes the log of some textbook LRU caches, without the product's help. Each has a request a second. */
record FlaggedLog(Map<String, Integer> kibByProxy, int lifetimeSeconds) {
    private static final int OBJECTS = 20_000;
    private static final int OBJECT_KIB = 8;

    /** The log leaves out the first {@code unlogged} seconds, and has {@code logged} more. */
    Path writeTo(Path file, int unlogged, int logged) throws IOException {
        Random random = new Random(1);
        Map<String, LinkedHashMap<Integer, Integer>> caches = new TreeMap<>();
        kibByProxy.keySet().forEach(proxy -> caches.put(proxy, new LinkedHashMap<>(16, 0.75f, true)));
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            out.write("time,proxy,url,size,cache_status\n");
            for (int second = 0; second < unlogged + logged; second++) {
                for (Map.Entry<String, LinkedHashMap<Integer, Integer>> cache : caches.entrySet()) {
                    int object = (int) (OBJECTS * Math.pow(random.nextDouble(), 4));
                    boolean hit = read(
                            cache.getValue(), object, second, kibByProxy.getOrDefault(cache.getKey(), 0) / OBJECT_KIB);
                    if (second >= unlogged) {
                        out.write((1_700_000_000 + second) + ",\""
                                + cache.getKey().replace("\"", "\"\"") + "\",/o/" + object + "," + OBJECT_KIB * 1024
                                + (hit ? ",HIT\n" : ",MISS\n"));
                    }
                }
            }
        }
        return file;
    }

    private boolean read(LinkedHashMap<Integer, Integer> storedAt, int object, int now, int slots) {
        Integer stored = storedAt.get(object);
        if (stored != null && now - stored < lifetimeSeconds) {
            return true;
        }
        storedAt.put(object, now);
        if (storedAt.size() > slots) {
            storedAt.remove(storedAt.keySet().iterator().next());
        }
        return false;
    }
}
