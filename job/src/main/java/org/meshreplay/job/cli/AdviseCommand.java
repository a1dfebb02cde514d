package org.meshreplay.job.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.Location;
import org.meshreplay.job.advice.Addresses;
import org.meshreplay.job.advice.Adviser;
import org.meshreplay.job.advice.Goal;
import org.meshreplay.job.advice.Limits;
import org.meshreplay.job.advice.Prices;
import org.meshreplay.job.advice.Wishes;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.run.RunSettings;
import org.meshreplay.job.sample.FleetStudy;
import org.meshreplay.job.sample.Sample;
import org.meshreplay.job.sample.Server;
import org.meshreplay.model.InputException;
import org.meshreplay.model.cache.Capacity;
import org.meshreplay.model.option.Spelling;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "advise",
        description = "Try what your caches could do on a trace, recommend one set-up, and write its configuration.",
        sortOptions = false,
        footer = {
            "",
            "A study gives the trace, proxies, caches and network; of its scenarios only `today` is used.",
            "recommended.yaml, config/ and a report go to the folder `advice`, unless --out names another.",
            "",
            "Examples:",
            "  meshreplay advise calibration/fleet.yaml --prefer cost --price-origin-gb 0.08 --hit-ratio 90%%",
            "  meshreplay advise --trace /var/log/squid --set cache.size=8GiB",
            "  meshreplay advise examples/summary-cache.yaml --memory 1MiB --control-bytes 600 --lost-hits 3%%",
            "  meshreplay advise fleet.yaml --schemes icp,cache-digests --prefer time"
        })
final class AdviseCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            description = "The most summary memory per proxy (default: no limit).")
    @Nullable
    String memory;

    @Option(
            names = "--control-bytes",
            paramLabel = "SIZE",
            description = "The most bytes of queries, replies and updates per request (default: no limit).")
    @Nullable
    String controlBytes;

    @Option(
            names = "--lost-hits",
            paramLabel = "SHARE",
            description = "The share of ICP's hits that may be lost (default: 2%%).")
    String lostHits = "2%";

    @Option(
            names = "--least-gain",
            paramLabel = "SHARE",
            description =
                    "What sharing must add to the hit ratio, or for nginx and Varnish a change to the goal, to be worth having (default: 1%%).")
    String leastGain = "1%";

    @Option(
            names = "--prefer",
            paramLabel = "GOAL",
            description =
                    "What decides: origin (the default for nginx and Varnish), messages (the default for other caches), cost, bytes, hits or time.")
    @Nullable
    String prefer;

    @Option(names = "--schemes", split = ",", paramLabel = "SCHEME", description = "Try only these schemes.")
    List<String> schemes = new ArrayList<>();

    @Option(
            names = "--average-object",
            paramLabel = "SIZE",
            description = "The object size by which filters are dimensioned (default: 8KiB).")
    String averageObject = "8KiB";

    @Option(
            names = "--hit-ratio",
            paramLabel = "SHARE",
            description = "Also find the cache size that gives this hit ratio.")
    @Nullable
    String hitRatio;

    @Option(
            names = "--parent-size",
            paramLabel = "SIZE",
            description = "The cache of a shield or parent (default: as much as all the proxies have).")
    @Nullable
    String parentSize;

    @Option(
            names = "--price-origin-gb",
            paramLabel = "PRICE",
            description = "The price of a GB from the origin (default: ${DEFAULT-VALUE}).")
    String originGb = "0.05";

    @Option(
            names = "--price-origin-requests",
            paramLabel = "PRICE",
            description = "The price of a million requests to the origin (default: ${DEFAULT-VALUE}).")
    String originMillion = "0.4";

    @Option(
            names = "--price-peer-gb",
            paramLabel = "PRICE",
            description = "The price of a GB between proxies (default: ${DEFAULT-VALUE}).")
    String peerGb = "0.01";

    @Option(
            names = "--price-disk-gb",
            paramLabel = "PRICE",
            description = "The price of a GB of cache for a month (default: ${DEFAULT-VALUE}).")
    String diskGb = "0.08";

    @Option(names = "--origin", paramLabel = "HOST:PORT", description = "The origin's address, for the configuration.")
    @Nullable
    String origin;

    @Option(names = "--parent", paramLabel = "HOST:PORT", description = "The shield's address, for the configuration.")
    @Nullable
    String parent;

    @Option(
            names = "--address",
            paramLabel = "PROXY=HOST:PORT",
            description = "A proxy's address, for the configuration of a ring.")
    Map<String, String> addresses = new LinkedHashMap<>();

    @Mixin
    StudyArguments arguments;

    AdviseCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Wishes wishes = wishes();
        for (String override : arguments.overrides) {
            if (override.startsWith("scenarios")) {
                throw new InputException(
                        "--set " + override,
                        "the search brings its own scenarios",
                        "Narrow it with --schemes, or try your own with `meshreplay run`.");
            }
        }
        // A study's own folder holds the results of its own scenarios.
        arguments.out = Objects.requireNonNullElse(arguments.out, "advice");
        RunSettings settings = arguments.settings(arguments.study(), RunSettings.usualParallelism(), Map.of());
        Adviser adviser =
                Adviser.search(fleet(settings.out()), wishes, Sample.USUAL_REQUESTS, new ProgressBar(terminal, null));
        terminal.note("Replaying the best on the whole trace.");
        Results results = TerminalRun.run(adviser.finalists(), settings, terminal);
        if (results.hasEnded()) {
            BriefingText.print(adviser.writeInto(settings.out(), results), terminal);
        }
        ClosingTable.printNotes(results, settings.out(), terminal);
        return 0;
    }

    /** Logs that come with no study are replayed like the server that wrote them. */
    private FleetStudy fleet(Location out) throws IOException {
        FleetStudy fleet = SearchInput.fleetOf(arguments, "advice", out);
        Server server = arguments.file != null || fleet.today().cache().containsKey("like")
                ? Server.OTHER
                : Server.thatWrote(fleet);
        if (!server.isModelled()) {
            return fleet;
        }
        terminal.note("The logs are " + server.label() + "'s, so the caches are taken to be like it.");
        return fleet.with("cache.like", Spelling.of(server));
    }

    private Wishes wishes() {
        ValueType<String> scheme = ValueType.choice(Wishes.SCHEMES, name -> name, name -> name);
        ValueType<Double> price = Values.number(0, 1e9);
        addresses.replaceAll((proxy, address) -> Flags.parse("--address", address, Addresses.TYPE));
        ifGiven("--parent-size", parentSize, Capacity.BYTES_OR_SHARE);
        return new Wishes(
                new Limits(
                        most("--memory", memory),
                        most("--control-bytes", controlBytes),
                        Flags.parse("--lost-hits", lostHits, Values.SHARE),
                        Flags.parse("--least-gain", leastGain, Values.SHARE)),
                ifGiven("--prefer", prefer, ValueType.choice(Goal.class)),
                schemes.stream()
                        .map(name -> Flags.parse("--schemes", name, scheme))
                        .toList(),
                Flags.parse("--average-object", averageObject, Values.POSITIVE_BYTES),
                parentSize,
                ifGiven("--hit-ratio", hitRatio, Values.SHARE),
                new Prices(
                        Flags.parse("--price-origin-gb", originGb, price),
                        Flags.parse("--price-origin-requests", originMillion, price),
                        Flags.parse("--price-peer-gb", peerGb, price),
                        Flags.parse("--price-disk-gb", diskGb, price)),
                new Addresses(
                        ifGiven("--origin", origin, Addresses.TYPE),
                        ifGiven("--parent", parent, Addresses.TYPE),
                        addresses));
    }

    private static <T> @Nullable T ifGiven(String flag, @Nullable String text, ValueType<T> type) {
        return text == null ? null : Flags.parse(flag, text, type);
    }

    private static double most(String flag, @Nullable String size) {
        return size == null
                ? Double.POSITIVE_INFINITY
                : Flags.parse(flag, size, Values.BYTES).doubleValue();
    }
}
