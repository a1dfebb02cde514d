package org.meshreplay.job.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshreplay.job.Fixtures;
import org.meshreplay.job.study.FilledInStudy;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.Mix;
import org.meshreplay.model.cache.CacheOptions;
import org.meshreplay.model.cache.Footprint;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.lookup.Site;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.policy.Policies;
import org.meshreplay.model.scheme.Schemes;

/** A seeded random trace, and a study of it in which every scheme and every policy of the registries takes part. */
final class RandomStudy {
    /** Values to try for the options that are not a choice of words. */
    private static final Map<String, List<String>> VALUES = Map.ofEntries(
            Map.entry("peers", List.of("all", "group", "2")),
            Map.entry("seed", List.of("1", "99")),
            Map.entry("load-factor", List.of("1", "8", "16")),
            Map.entry("false-positives", List.of("0.25%", "20%")),
            Map.entry("hashes", List.of("1", "4", "7")),
            Map.entry("average-object", List.of("1KiB", "8KiB")),
            Map.entry("update", List.of("0%", "10%", "50%", "packet", "7 requests", "20s", "3m", "5s in turn")),
            Map.entry("lost-updates", List.of("0%", "0%", "30%")),
            Map.entry("scale", List.of("100%", "60%")),
            Map.entry("weights", List.of()),
            Map.entry("addresses", List.of()),
            Map.entry("parent", List.of()),
            Map.entry("parent-names", List.of()),
            Map.entry("parents", List.of("1", "3")),
            Map.entry("parent-size", List.of("60KB", "5%")),
            Map.entry("root-size", List.of("150KB")),
            Map.entry("table-size", List.of("20", "100000")),
            Map.entry("neighbours", List.of("1", "3")),
            Map.entry("hops", List.of("1", "3")),
            Map.entry("explore", List.of("0.3", "1")),
            Map.entry("reconfigure-after", List.of("3", "20")),
            Map.entry("weight", List.of("0.5", "2")),
            Map.entry("refresh", List.of("0%", "50%")));

    /** The same for a cache like nginx or Varnish. An empty value leaves the server's default. */
    private static final Map<String, List<String>> SERVER_VALUES = new TreeMap<>(Map.of(
            "purge-every", List.of("", "none", "3s"),
            "inactive", List.of("", "none", "40s"),
            "touch-every", List.of("", "20s"),
            "lock", List.of("", "none", "always", "2s"),
            "revalidate", List.of("true", "false"),
            "serve-stale", List.of("never", "updating", "background"),
            "grace", List.of("", "0s", "30s"),
            "keep", List.of("", "0s", "1m"),
            "slice", List.of("", "", "1KB", "3KB")));

    private static final int FILES = 3;

    private final Random random;
    private final List<String> proxies;
    private final Map<String, Object> tree = new LinkedHashMap<>();
    private final Path folder;

    RandomStudy(long seed, int requests, Path folder) throws IOException {
        this(seed, requests, folder, false);
    }

    /** With {@code timed}, all but two of the caches are like nginx or Varnish. */
    RandomStudy(long seed, int requests, Path folder, boolean timed) throws IOException {
        random = new Random(Mix.mix(seed));
        this.folder = folder;
        // The larger fleets take several words of a bitmap, and lists in place of bitmaps.
        proxies = IntStream.range(0, List.of(4, 9, 70, 6, 300).get((int) (seed % 5)))
                .mapToObj(proxy -> String.format(Locale.ROOT, "p%03d", proxy))
                .toList();
        writeTrace(requests);
        tree.put("trace", Map.of("files", List.of("*.csv"), "warm-up", pick("0", "0", "10%", "2m")));
        if (timed) {
            tree.put(
                    "trace",
                    Map.of(
                            "files",
                            List.of("*.csv"),
                            "warm-up",
                            pick("0", "10%", "2m"),
                            "forget-after",
                            pick("7d", "1m")));
        }
        tree.put("proxies", Map.of("names", proxies, "groups", pick("1", "2", "3")));
        tree.put(
                "network",
                Map.of(
                        "model",
                        pick("groups", "gaussian"),
                        "origin",
                        pick("150ms", "trace"),
                        "per-kib",
                        pick("0ms", "1ms"),
                        "origins",
                        pick("outside", "in-groups")));
        tree.put("output", Map.of("window", pick("1m", "1h"), "profile", "false"));
        List<Map<String, Object>> caches = Policies.ALL.stream()
                .map(policy ->
                        cache(policy.name(), timed && !Set.of("fifo", "belady").contains(policy.name())))
                .toList();
        List<Map<String, Object>> scenarios = new ArrayList<>();
        for (SchemeType type : Schemes.ALL) {
            for (int variant = 0; variant < 2; variant++) {
                Map<String, Object> cache =
                        new TreeMap<>(caches.get((int) ((seed + scenarios.size()) % caches.size())));
                if (Set.of("home", "hierarchy", "shield").contains(type.name())) {
                    cache.replace("policy", "belady", "lru");
                }
                scenarios.add(scenario(type, type.name() + variant, cache, variant == 0));
            }
        }
        tree.put("scenarios", scenarios);
    }

    Study study(String... overrides) throws IOException {
        return Fixtures.study(FilledInStudy.yaml(tree), folder, overrides);
    }

    static Site siteOf(List<String> names) {
        Footprint footprint = new Footprint() {
            @Override
            public long total() {
                return 1 << 20;
            }

            @Override
            public long ofProxy(int proxy) {
                return total();
            }
        };
        return new Site(
                Fleet.inEvenGroups(names, 1, new long[0]),
                CacheOptions.settings(Options.of("cache", Map.of())),
                Collections.nCopies(names.size(), 1L << 20),
                footprint);
    }

    private Map<String, Object> cache(String policy, boolean timed) {
        Map<String, Object> cache = new TreeMap<>(plainCache(policy));
        if (timed) {
            cache.put("like", pick("nginx", "varnish"));
            cache.putAll(serverRules());
        }
        return cache;
    }

    private Map<String, Object> serverRules() {
        Map<String, Object> rules = new TreeMap<>();
        SERVER_VALUES.forEach((key, values) -> rules.put(key, pick(values.toArray(String[]::new))));
        rules.values().removeIf(""::equals);
        return rules;
    }

    private Map<String, Object> plainCache(String policy) {
        return Map.of(
                "min-uses",
                pick("1", "1", "2"),
                "policy",
                policy,
                "size",
                pick("40KB", "120KB", "30% own"),
                "max-object",
                pick("6KB", "1MB"),
                "block",
                pick("1", "512"),
                "ttl",
                pick("none", "4m"),
                "size-tolerance",
                pick("0", "100"),
                "key",
                pick("url", "url", "content"),
                "cacheable",
                pick("plain", "classic"));
    }

    /** A plain scenario has nothing that would force the joined plan on its scheme. */
    private Map<String, Object> scenario(SchemeType type, String name, Map<String, Object> cache, boolean plain) {
        Map<String, Object> offered = new LinkedHashMap<>();
        for (Option<?> option : type.options()) {
            List<String> values = option.type().choices().isEmpty()
                    ? requireNonNull(VALUES.get(option.key()), option.key())
                    : option.type().choices();
            if (!values.isEmpty()
                    && !(plain && Set.of("copies", "touch", "handover").contains(option.key()))) {
                offered.put(option.key(), values.get(random.nextInt(values.size())));
            }
        }
        // The scheme reads just the options that apply with the others.
        Options options = Options.of(name, offered);
        type.reader().apply(options, siteOf(proxies));
        Map<String, Object> scenario = new LinkedHashMap<>(options.filledIn());
        scenario.putAll(Map.of("name", name, "scheme", type.name(), "cache", cache));
        if (type.name().equals("shield")) {
            Map<String, Object> parent = cache.containsKey("like") ? serverRules() : new TreeMap<>();
            parent.put("size", pick("90KB", "20%"));
            scenario.put("parent", parent);
        }
        if (!plain && random.nextInt(4) == 0) {
            scenario.put(
                    "network", random.nextBoolean() ? Map.of("service-time", "30ms") : Map.of("capacity", "200kbit/s"));
        }
        if (!plain && random.nextInt(4) == 0 && !type.name().equals("global")) {
            scenario.put("down", List.of(Map.of("proxy", proxies.get(random.nextInt(3)), "from", "3m", "until", "6m")));
            scenario.putIfAbsent("network", Map.of("dead-after", pick("never", "1m")));
        }
        return scenario;
    }

    /** Times tie often, and each file has some requests far out of order. */
    private void writeTrace(int requests) throws IOException {
        List<StringBuilder> files = Stream.generate(
                        () -> new StringBuilder(
                                "time,proxy,method,url,status,size,version,elapsed_ms,digest,ttl,upstream_ms,range_first,range_last,length,log_flags\n"))
                .limit(FILES)
                .toList();
        for (int request = 0; request < requests; request++) {
            int object = (int) (400 * Math.pow(random.nextDouble(), 2));
            long time = 1_700_000_000L + request / 3 - (random.nextInt(20) == 0 ? random.nextInt(300) : 0);
            String proxy = proxies.get((int) (proxies.size() * Math.pow(random.nextDouble(), 2)));
            String status = rarely(25, "404", rarely(8, "304", rarely(6, "206", "200")));
            int first = random.nextInt(length(object) + 20);
            boolean range = status.equals("206");
            files.get(random.nextInt(FILES))
                    .append(String.join(
                            ",",
                            Long.toString(time),
                            proxy,
                            rarely(25, "POST", "GET"),
                            "http://h" + object % 9 + ".example.com/" + object + (object % 11 == 0 ? "?q=1" : ""),
                            status,
                            Integer.toString(
                                    status.equals("304")
                                            ? 0
                                            : range
                                                    ? 100
                                                    : length(object)
                                                            + (random.nextInt(15) == 0 ? random.nextInt(200) : 0)),
                            rarely(30, "2", object % 2 == 0 ? "1" : ""),
                            rarely(5, "", Integer.toString(random.nextInt(400))),
                            object % 3 == 0 ? "d" + object / 6 : "",
                            rarely(10, "45", object % 4 == 1 ? "20" : ""),
                            rarely(3, Integer.toString(random.nextInt(8) * 1000), ""),
                            range ? Integer.toString(first) : "",
                            range ? Integer.toString(first + random.nextInt(3000)) : "",
                            range ? rarely(5, "", Integer.toString(length(object))) : "",
                            pick("", "hit", "miss")))
                    .append('\n');
        }
        for (int file = 0; file < FILES; file++) {
            Files.writeString(folder.resolve("log" + file + ".csv"), files.get(file));
        }
    }

    private static int length(int object) {
        return 200 + object * 977 % 8000;
    }

    private String rarely(int oneIn, String rare, String usual) {
        return random.nextInt(oneIn) == 0 ? rare : usual;
    }

    private String pick(String... values) {
        return values[random.nextInt(values.length)];
    }
}
