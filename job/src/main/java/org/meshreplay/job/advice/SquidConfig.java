package org.meshreplay.job.advice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.sample.StudyFile;
import org.meshreplay.model.option.Units;

/** The {@code squid.conf} lines for the schemes that Squid has. Proxy names come from logs, so none is trusted. */
public final class SquidConfig {
    private static final long MINUTE = 60 * Units.SECOND;
    private static final String OWN_LINE = "# For every proxy. On each, leave out its own cache_peer line.";

    /** A bare number is no host: the resolver would take it for an address. */
    private static final Pattern HOST = Pattern.compile("[A-Za-z][A-Za-z0-9.-]{0,252}|\\d{1,3}(\\.\\d{1,3}){3}");

    private SquidConfig() {}

    static boolean canRun(ScenarioResult result) {
        return switch (result.family()) {
            case SearchSpace.ICP, SearchSpace.CARP -> true;
            // Squid fetches one digest a minute, so each peer's turn must come within the period.
            case SearchSpace.DIGESTS -> result.proxies().size() - 1 <= minutes(result);
            case SearchSpace.HIERARCHY -> Hardware.groupsOf(result) == 1;
            default -> false;
        };
    }

    /** The lines for a set-up that Squid can run. */
    public static List<String> linesFor(ScenarioResult result) {
        return switch (result.family()) {
            case SearchSpace.ICP -> icpLines(result);
            case SearchSpace.HIERARCHY -> parentLines(result);
            case SearchSpace.DIGESTS ->
                lines(
                        result,
                        "sibling 3128 0 no-query",
                        OWN_LINE,
                        "digest_generation on",
                        "digest_bits_per_entry " + result.swept().get("load-factor"),
                        "digest_rebuild_period " + minutes(result) + " minutes",
                        "digest_rewrite_period " + minutes(result) + " minutes");
            case SearchSpace.CARP ->
                lines(
                        result,
                        "parent 3128 0 no-query no-digest carp",
                        "# For a Squid in front of each proxy, which takes its clients and caches nothing.",
                        "# The proxies themselves need no cache_peer lines.",
                        "cache deny all");
            default -> throw new IllegalArgumentException("Squid has no scheme " + result.family());
        };
    }

    private static List<String> icpLines(ScenarioResult result) {
        return lines(
                result,
                "sibling 3128 3130 no-digest",
                OWN_LINE,
                "# The acl localnet must cover the other proxies.",
                "icp_port 3130",
                "icp_access allow localnet",
                "icp_access deny all");
    }

    private static List<String> parentLines(ScenarioResult result) {
        List<String> lines = new ArrayList<>(
                SearchSpace.ICP.equals(result.swept().get("siblings"))
                        ? icpLines(result)
                        : List.of("# For every proxy."));
        lines.add("# Put the host of the parent, a Squid with " + Units.formatBytes(Hardware.ofParents(result))
                + " of cache, into the next line.");
        lines.add("cache_peer parent.invalid parent 3128 0 no-query no-digest default name=parent");
        lines.add("nonhierarchical_direct off");
        return lines;
    }

    private static List<String> lines(ScenarioResult result, String peerOptions, String... head) {
        List<String> lines = new ArrayList<>(List.of(head));
        for (int number = 0; number < result.proxies().size(); number++) {
            String name = result.proxies().get(number).name();
            boolean isHost = HOST.matcher(name).matches();
            if (!isHost) {
                lines.add("# Put the host of proxy " + StudyFile.quoted(name) + " into the next line.");
            }
            lines.add("cache_peer " + (isHost ? name : "proxy" + number + ".invalid") + " " + peerOptions + " name=peer"
                    + number);
        }
        return lines;
    }

    private static long minutes(ScenarioResult result) {
        return Units.micros(requireNonNull(result.swept().get("update"))) / MINUTE;
    }
}
