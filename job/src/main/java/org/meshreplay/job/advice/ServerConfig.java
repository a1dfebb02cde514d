package org.meshreplay.job.advice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.sample.Server;

/** The configuration of one kind of server, for each role in a set-up. Names from logs stand only in comments, made harmless. */
interface ServerConfig {
    String FOLDER = "config";

    /** One proxy on a ring. */
    record Member(int number, String name, String address, long weight) {}

    /** The ending of its files. */
    String ending();

    /** What the server hashes to place a member on its ring. */
    String nameOnRing(Member member);

    /** Passes each request to its owner, and caches nothing. */
    List<String> front(List<Member> members);

    /** A cache that fetches from {@code parent} while that is up, and else from the origin. */
    List<String> cache(String role, ConfigSettings settings, String port, @Nullable String parent, String origin);

    /** The files by their paths in the results folder. */
    static Map<String, String> filesFor(Server server, ScenarioResult result, Addresses addresses) {
        ServerConfig config = of(server);
        Map<String, List<String>> roles = new LinkedHashMap<>();
        String port = "80";
        if (Hardware.isRing(result)) {
            List<Member> members = membersOf(result, addresses);
            roles.put("front", config.front(members));
            port = Addresses.portOf(members.get(0).address());
        }
        String parent = Hardware.hasParents(result) ? addresses.ofParent() : null;
        roles.put("edge", config.cache("edge", ConfigSettings.ofEdges(result), port, parent, addresses.ofOrigin()));
        if (parent != null) {
            roles.put(
                    "parent",
                    config.cache(
                            "parent",
                            ConfigSettings.ofParent(result),
                            Addresses.portOf(parent),
                            null,
                            addresses.ofOrigin()));
        }
        Map<String, String> files = new LinkedHashMap<>();
        roles.forEach(
                (role, lines) -> files.put(FOLDER + "/" + role + config.ending(), String.join("\n", lines) + "\n"));
        return files;
    }

    static List<String> notesOn(Server server, ScenarioResult result, Addresses addresses) {
        List<String> notes = new ArrayList<>();
        notes.add("There is a file for each role: "
                + String.join(", ", filesFor(server, result, addresses).keySet()) + ".");
        List<String> flags = new ArrayList<>();
        if (addresses.origin() == null) {
            flags.add("--origin");
        }
        if (Hardware.hasParents(result) && addresses.parent() == null) {
            flags.add("--parent");
        }
        if (Hardware.isRing(result)
                && addresses.proxies().size() < result.proxies().size()) {
            flags.add("--address");
        }
        if (!flags.isEmpty()) {
            notes.add("Their addresses on loopback are placeholders. Replace them, or give yours with "
                    + String.join(" and ", flags) + ".");
        }
        ConfigSettings edges = ConfigSettings.ofEdges(result);
        if (!edges.is("policy", "lru")
                || edges.find("max-object").isPresent()
                || (server == Server.VARNISH && (edges.find("slice").isPresent() || !edges.is("min-uses", "1")))) {
            notes.add("The study has a policy, max-object, slice or min-uses that " + server.label()
                    + " has no setting for. The files leave that out.");
        }
        return notes;
    }

    /** The keys under which the replay's ring is that of the configuration. */
    static Map<String, Object> ringKeys(Server server, ScenarioResult fleet, Addresses addresses) {
        Map<String, String> names = new LinkedHashMap<>();
        Map<String, String> weights = new LinkedHashMap<>();
        for (Member member : membersOf(fleet, addresses)) {
            names.put(member.name(), of(server).nameOnRing(member));
            weights.put(member.name(), Long.toString(member.weight()));
        }
        return Set.copyOf(weights.values()).size() == 1
                ? Map.of("addresses", names)
                : new TreeMap<>(Map.of("addresses", names, "weights", weights));
    }

    /** A larger cache takes more of the ring, up to ten times the smallest one's part. */
    private static List<Member> membersOf(ScenarioResult fleet, Addresses addresses) {
        List<ScenarioResult.Proxy> proxies = fleet.proxies();
        double least = (double) Math.max(
                1,
                proxies.stream()
                        .mapToLong(ScenarioResult.Proxy::cacheBytes)
                        .min()
                        .orElseThrow());
        return IntStream.range(0, proxies.size())
                .mapToObj(number -> new Member(
                        number + 1,
                        proxies.get(number).name(),
                        addresses.ofProxy(number, proxies.get(number).name()),
                        // A little below the half, so that a sample's rounding cannot tip a size of 1.5 times the
                        // smallest.
                        Math.max(1, Math.min(10, (long)
                                ((double) proxies.get(number).cacheBytes() / least + 0.49)))))
                .toList();
    }

    private static ServerConfig of(Server server) {
        return server == Server.NGINX ? new NginxConfig() : new VarnishConfig();
    }
}
