package org.meshreplay.job.cli;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.Prose;
import org.meshreplay.job.bloom.FilterSearch;
import org.meshreplay.model.InputException;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.lookup.Post;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.option.Values;
import org.meshreplay.model.summary.BloomShape;
import org.meshreplay.model.summary.FilterSizing;
import org.meshreplay.model.summary.GolombSizing;
import org.meshreplay.model.summary.SummarySettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "bloom",
        description =
                "Size a Bloom filter for a memory or an error budget, by the Summary Cache paper's arithmetic, and set a Golomb summary beside it.",
        sortOptions = false,
        footer = {
            "",
            "Give one of --memory, --false-positives, --false-hits and --load-factor.",
            "",
            "Examples:",
            "  meshreplay bloom --objects 1000000 --proxies 16 --memory 32MiB",
            "  meshreplay bloom --objects 1000000 --proxies 100 --false-hits 5%%",
            "  meshreplay bloom --objects 1000000 --proxies 100 --load-factor 16 --hashes 10"
        })
final class BloomCommand implements Runnable {
    private final Terminal terminal;

    @Option(names = "--objects", required = true, paramLabel = "N", description = "The objects in each proxy's cache.")
    String objects = "";

    @Option(names = "--proxies", required = true, paramLabel = "N", description = "The proxies that share.")
    String proxies = "";

    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            description = "The most that a proxy may spend on its counters and its peers' filters.")
    @Nullable
    String memory;

    @Option(
            names = "--false-positives",
            paramLabel = "SHARE",
            description = "The highest false-positive rate of one filter.")
    @Nullable
    String falsePositives;

    @Option(
            names = "--false-hits",
            paramLabel = "SHARE",
            description = "The most vain queries per miss, over all the peers' filters.")
    @Nullable
    String falseHits;

    @Option(
            names = "--load-factor",
            paramLabel = "BITS",
            description = "The bits for each object, from 1 to " + FilterSearch.MOST_LOAD_FACTOR + ".")
    @Nullable
    String loadFactor;

    @Option(
            names = "--hashes",
            paramLabel = "N",
            description = "The positions of each object (default: the best number).")
    @Nullable
    String hashes;

    @Option(
            names = "--update",
            paramLabel = "SHARE",
            description = "Publish when this share of the objects is new (default: 1%%).")
    String update = "1%";

    BloomCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        FilterSizing filter = choose();
        Share threshold = Flags.parse("--update", update, Values.SHARE);
        double updates = filter.updatesPerMiss(threshold);
        double exchange = 2.0 * Post.QUERY_BYTES;
        TextTable table = new TextTable();
        table.add(List.of("Load factor", Integer.toString(filter.loadFactor())));
        table.add(List.of("Hashes", Integer.toString(filter.hashes())));
        table.add(List.of("False positives of one filter", Prose.percent(filter.falsePositiveRate())));
        table.add(List.of("Chance that a counter overflows, at most", Prose.number(filter.overflowChance())));
        table.add(List.of("One filter", Units.formatBytes((double) filter.filterBytes())));
        table.add(List.of("A proxy's own counters", Units.formatBytes((double) filter.counterBytes())));
        table.add(List.of("Memory per proxy", Units.formatBytes((double) filter.memoryBytes())));
        table.add(List.of("One update", Units.formatBytes(filter.updateBytes(threshold))));
        table.print(terminal.out());
        terminal.out().println();

        TextTable overhead = new TextTable();
        overhead.add(List.of("Overhead per local miss", "summaries", "ICP"));
        overhead.add(row("Vain queries", filter.falseHitsPerMiss(), filter.peers()));
        overhead.add(row("Updates", updates, 0));
        overhead.add(row("Messages, without replies", filter.falseHitsPerMiss() + updates, filter.peers()));
        overhead.add(row(
                "Bytes, with replies",
                filter.falseHitsPerMiss() * exchange + updates * filter.updateBytes(threshold),
                filter.peers() * exchange));
        overhead.print(terminal.out());
        terminal.out().println();
        terminal.out()
                .println("In a study: {scheme: summary, load-factor: " + filter.loadFactor() + ", hashes: "
                        + filter.hashes() + ", update: " + threshold + "}");
        printGolomb(new GolombSizing(filter), threshold);
    }

    private void printGolomb(GolombSizing golomb, Share threshold) {
        terminal.out().println();
        TextTable table = new TextTable();
        table.add(List.of("With the same false positives", "Golomb", "Bloom"));
        table.add(bytesRow("Size of a summary", golomb.summaryBytes(), (double)
                golomb.like().filterBytes()));
        table.add(bytesRow("Memory for each proxy", golomb.memoryBytes(), (double)
                golomb.like().memoryBytes()));
        table.add(bytesRow(
                "Size of an update",
                golomb.updateBytes(threshold),
                golomb.like().updateBytes(threshold)));
        table.print(terminal.out());
        terminal.out().println();
        terminal.out()
                .println("In a study: {scheme: summary, summary: golomb, false-positives: " + golomb.falsePositives()
                        + ", update: " + threshold + "}");
    }

    private static List<String> bytesRow(String label, double golomb, double bloom) {
        return List.of(label, Units.formatBytes(golomb), Units.formatBytes(bloom));
    }

    private FilterSizing choose() {
        if (Stream.of(memory, falsePositives, falseHits, loadFactor)
                        .filter(Objects::nonNull)
                        .count()
                != 1) {
            throw new InputException(
                    "the command line",
                    "a filter needs exactly one budget",
                    "Give one of --memory, --false-positives, --false-hits and --load-factor.");
        }
        FilterSearch search = new FilterSearch(
                Flags.parse("--objects", objects, Values.whole(1, SummarySettings.Filter.MOST_BITS)),
                Flags.parse("--proxies", proxies, Values.count(2, Fleet.MOST_PROXIES)),
                hashes == null ? null : Flags.parse("--hashes", hashes, Values.count(1, BloomShape.MOST_HASHES)));
        if (memory != null) {
            return search.withinMemory(Flags.parse("--memory", memory, Values.POSITIVE_BYTES), "--memory");
        }
        if (falsePositives != null) {
            return search.withinError(
                    FilterSizing::falsePositiveRate,
                    Flags.parse("--false-positives", falsePositives, Values.SHARE),
                    "--false-positives");
        }
        if (falseHits != null) {
            return search.withinError(
                    FilterSizing::falseHitsPerMiss,
                    Flags.parse("--false-hits", falseHits, Values.SHARE),
                    "--false-hits");
        }
        return search.withLoadFactor(
                Flags.parse(
                        "--load-factor", requireNonNull(loadFactor), Values.count(1, FilterSearch.MOST_LOAD_FACTOR)),
                "--load-factor");
    }

    private static List<String> row(String label, double summaries, double icp) {
        return List.of(label, Prose.number(summaries), Prose.number(icp));
    }
}
