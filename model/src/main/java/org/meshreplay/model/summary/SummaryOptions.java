package org.meshreplay.model.summary;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.meshreplay.model.fleet.Peers;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;

/** The keys that describe summaries, with the defaults of one scheme. */
public record SummaryOptions(
        Option<SummarySettings.Kind> summary,
        Option<Integer> loadFactor,
        Option<UpdateRule> update,
        Option<Send> send) {
    /** What an update holds. */
    public enum Send {
        DELTA,
        WHOLE
    }

    private enum Expired {
        LISTED,
        OMITTED
    }

    /** The defaults of the Summary Cache paper. */
    public static final SummaryOptions USUAL = new SummaryOptions(
            new Option<>(
                    "summary",
                    ValueType.choice(SummarySettings.Kind.class),
                    "bloom",
                    "A Bloom filter, the exact signatures, the servers' names, or Golomb-coded fingerprints."),
            new Option<>(
                    "load-factor", Values.count(1, 4096), "16", "Filter bits for each object that the cache can hold."),
            new Option<>("update", UpdateRule.TYPE, "1%", "When a proxy publishes its summary."),
            new Option<>(
                    "send",
                    ValueType.choice(Send.class),
                    "delta",
                    "`delta` sends the changes, unless the whole summary is smaller."));

    private static final Option<Integer> HASHES =
            new Option<>("hashes", Values.count(1, BloomShape.MOST_HASHES), "4", "Filter positions for each object.");
    private static final Option<Share> FALSE_POSITIVES = new Option<>(
            "false-positives",
            ValueType.scalar(
                    "a share above 0%, up to 100%",
                    text -> {
                        Share share = Share.parseUpToWhole(text);
                        Values.require(!share.equals(Share.NONE));
                        return share;
                    }),
            "0.25%",
            "How often the Golomb summary of a full cache claims an object that it lacks.");
    private static final Option<Share> LOST_UPDATES = new Option<>(
            "lost-updates", Values.SHARE, "0%", "The share of publications that are sent but never arrive.");

    private static final Option<Expired> EXPIRED = new Option<>(
            "expired",
            ValueType.choice(Expired.class),
            "listed",
            "`omitted` leaves the copies that have expired out of each update.");

    public SummaryOptions withSummary(String kind) {
        return new SummaryOptions(summary.withFallback(kind), loadFactor, update, send);
    }

    public SummaryOptions withLoadFactor(String bits) {
        return new SummaryOptions(summary, loadFactor.withFallback(bits), update, send);
    }

    public SummaryOptions withUpdate(String rule) {
        return new SummaryOptions(summary, loadFactor, update.withFallback(rule), send);
    }

    public SummaryOptions sendingWhole() {
        return new SummaryOptions(summary, loadFactor, update, send.withFallback("whole"));
    }

    public List<Option<?>> all() {
        return List.of(
                summary,
                loadFactor,
                HASHES,
                FALSE_POSITIVES,
                AverageObject.OPTION,
                update,
                send,
                EXPIRED,
                LOST_UPDATES,
                Peers.SEED);
    }

    public List<Option<?>> forPulling() {
        return List.of(loadFactor, HASHES, AverageObject.OPTION);
    }

    public SummarySettings read(Options options, List<Long> cacheSizes) {
        SummarySettings.Kind kind = options.get(summary);
        SummarySettings.Filter filter = kind == SummarySettings.Kind.BLOOM ? readFilter(options, cacheSizes) : null;
        UpdateRule rule = options.get(update);
        if (rule instanceof UpdateRule.InTurn inTurn) {
            rule = new UpdateRule.InTurn(
                    inTurn.micros(),
                    IntStream.range(0, cacheSizes.size()).boxed().toList());
        }
        boolean whole = options.get(send) == Send.WHOLE;
        Share lost = options.get(LOST_UPDATES);
        return new SummarySettings(
                kind,
                filter,
                rule,
                whole,
                lost,
                lost.equals(Share.NONE) ? 0 : options.get(Peers.SEED),
                false,
                kind == SummarySettings.Kind.GOLOMB ? readFingerprints(options, cacheSizes) : null,
                options.get(EXPIRED) == Expired.OMITTED);
    }

    /** Filters that are always current, for others to copy. */
    public SummarySettings readForPulling(Options options, List<Long> cacheSizes) {
        return new SummarySettings(
                SummarySettings.Kind.BLOOM,
                readFilter(options, cacheSizes),
                new UpdateRule.Threshold(Share.NONE),
                true,
                Share.NONE,
                0,
                true);
    }

    private static SummarySettings.Fingerprints readFingerprints(Options options, List<Long> cacheSizes) {
        SummarySettings.Fingerprints fingerprints =
                new SummarySettings.Fingerprints(options.get(FALSE_POSITIVES), AverageObject.read(options));
        if (fingerprints.slotsFor(Collections.max(cacheSizes)) > SummarySettings.Fingerprints.MOST_SLOTS) {
            throw options.error(
                    FALSE_POSITIVES,
                    "a summary would have more than 2^55 slots",
                    "Raise false-positives or average-object.");
        }
        return fingerprints;
    }

    private SummarySettings.Filter readFilter(Options options, List<Long> cacheSizes) {
        SummarySettings.Filter filter =
                new SummarySettings.Filter(options.get(loadFactor), options.get(HASHES), AverageObject.read(options));
        if (filter.bitsFor(Collections.max(cacheSizes)) > SummarySettings.Filter.MOST_BITS) {
            throw options.error(
                    loadFactor,
                    "a filter would need more than the 2^31 bits that an update can address",
                    "Lower load-factor, or raise average-object.");
        }
        return filter;
    }
}
