package org.meshreplay.connectors.profile;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.Adjustments;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.record.Address;
import org.meshreplay.connectors.record.Classifier;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.Internal;

/** Notices the ways in which a log can make a replay's numbers wrong, though every line of it was read. */
public final class LogWarnings implements Serializable {
    private static final double NOTABLE = 0.01;
    private static final int MOST_SIBLINGS_SHOWN = 8;
    private static final int REQUESTS_COMPARED = 20_000;
    private static final int COMPARED_SLOTS = 256;
    private static final int HEADER_LENGTH = 512;
    private static final int FEWEST_TO_JUDGE = 100;

    private long requests;
    private long rejected;
    private long plainGets;
    private long withoutSize;
    private long strippedQueries;
    private long classedByHeaders;
    private long fromSiblings;
    private final SortedSet<String> siblings = new TreeSet<>();
    private final LikeWarnings like = new LikeWarnings();
    private final InputPeriods periods = new InputPeriods();
    private final LogDescription description = new LogDescription();
    private final Adjustments adjustments;
    private String inputName = "";
    private long namedInInput;
    private long unnamedInInput;
    private long withoutProxy;
    private String standInProxy = "";
    private long endsWithoutStart;
    private long repeats;
    private long repeatsOfNearlyEqualSize;

    /** Pairs of a URL's hash and its latest size. */
    private transient long @Nullable [] recent;

    public LogWarnings() {
        this(ReadSettings.defaults());
    }

    /** For logs that are read with these settings. */
    @Internal
    public LogWarnings(ReadSettings settings) {
        this.adjustments = settings.adjustments();
    }

    /** Says that the following requests belong to the proxy of this name, unless they name their own. */
    public void startInput(String name) {
        periods.start(name);
        inputName = name;
    }

    /** Takes in how the input that has just ended was understood, and drops that description's sample values. */
    @Internal
    public void finishInput(LogDescription ofInput) {
        UnusedFields.doubt(ofInput);
        ofInput.forgetValues();
        description.add(ofInput);
        if (namedInInput > 0 && unnamedInInput > 0) {
            withoutProxy += unnamedInInput;
            standInProxy = inputName;
        }
        namedInInput = 0;
        unnamedInInput = 0;
    }

    /** How the finished inputs were understood. */
    @Internal
    public LogDescription description() {
        return description;
    }

    public void see(LogRecord record) {
        requests++;
        // A binary trace has none of the fields, and its first request says so.
        if (!record.hasId || requests == 1) {
            like.see(record);
        }
        if (record.proxy.isEmpty()) {
            periods.see(record.time);
            unnamedInInput++;
        } else {
            namedInInput++;
        }
        endsWithoutStart += record.timeIsEnd ? 1 : 0;
        if (record.fromSibling) {
            fromSiblings++;
            if (siblings.size() <= MOST_SIBLINGS_SHOWN && Address.parse(record.client) != null) {
                siblings.add(record.client.toString());
            }
        }
        if (!Classifier.isPlainGet(record)) {
            return;
        }
        plainGets++;
        withoutSize += record.size == 0 ? 1 : 0;
        classedByHeaders += record.headerClass == null ? 0 : 1;
        Text url = record.url;
        if (!url.isEmpty()) {
            strippedQueries += url.bytes()[url.end() - 1] == '?' ? 1 : 0;
            if (requests <= REQUESTS_COMPARED && !record.sizeIncludesHeaders) {
                compareSize(record);
            }
        }
    }

    public void seeRejected() {
        rejected++;
    }

    public void add(LogWarnings other) {
        requests += other.requests;
        rejected += other.rejected;
        plainGets += other.plainGets;
        withoutSize += other.withoutSize;
        strippedQueries += other.strippedQueries;
        like.add(other.like);
        classedByHeaders += other.classedByHeaders;
        fromSiblings += other.fromSiblings;
        siblings.addAll(other.siblings);
        periods.add(other.periods);
        description.add(other.description);
        withoutProxy += other.withoutProxy;
        standInProxy = standInProxy.isEmpty() ? other.standInProxy : standInProxy;
        endsWithoutStart += other.endsWithoutStart;
        repeats += other.repeats;
        repeatsOfNearlyEqualSize += other.repeatsOfNearlyEqualSize;
    }

    /** Each warning with its remedy, as whole sentences. */
    public List<String> messages() {
        List<String> messages = new ArrayList<>(description.doubts());
        addOfReading(messages);
        addOfContent(messages);
        return messages;
    }

    private void addOfReading(List<String> messages) {
        warn(
                messages,
                rejected,
                requests + rejected,
                NOTABLE,
                "of the lines could not be read, so the results leave them out. Look at the causes given for them; if"
                        + " the format was mistaken, set `trace.log-format`, `trace.format` or `trace.columns`.");
        warn(
                messages,
                description.linesAtShields(),
                requests + description.linesAtShields(),
                0,
                "of the lines are a shield's record of an edge's request. They are no client's requests, so they are left out.");
        warn(
                messages,
                withoutProxy,
                requests,
                0,
                "of the requests have an empty proxy field, while others in their file have a proxy. They count as a"
                        + " proxy that is named after the file, such as `" + standInProxy
                        + "`. List the real ones in `proxies.names` to leave these out.");
        warn(
                messages,
                adjustments.movesToStart() ? endsWithoutStart : 0,
                requests,
                0.5,
                "of the requests are logged at their end and with no elapsed time, so they cannot be moved to their start. Log the response time, such as nginx's $request_time.");
    }

    private void addOfContent(List<String> messages) {
        warn(
                messages,
                strippedQueries,
                plainGets,
                NOTABLE / 10,
                "of the successful GETs end in `?`: "
                        + (description.isBySquid()
                                ? "Squid has stripped their queries, so different objects look like one. Log with `strip_query_terms off`"
                                : "if their queries were left out of the log, different objects look like one. Log the whole URL")
                        + ", or set `cacheable: classic` to treat them as uncacheable.");
        warn(
                messages,
                fromSiblings,
                requests,
                0,
                "of the requests come from sibling caches, so they are counted twice. Add the siblings to"
                        + " `trace.exclude-clients`" + siblingList() + ".");
        warn(
                messages,
                withoutSize,
                plainGets,
                0.5,
                "of the successful GETs have no size, so they are uncacheable. Log the bytes sent (sc-bytes in IIS), name"
                        + " their field in `trace.columns`, or set `trace.default-size` if the log has no such field.");
        messages.addAll(like.messages(adjustments.realCaches()));
        warn(
                messages,
                classedByHeaders,
                plainGets,
                0.5,
                "of the successful GETs are uncacheable because of logged cookies or cache headers. If your caches ignore"
                        + " those, set `trace.use-headers: false`.");
        warn(
                messages,
                repeats < FEWEST_TO_JUDGE ? 0 : repeatsOfNearlyEqualSize,
                repeats,
                10 * NOTABLE,
                "of a sample of repeated requests differ slightly in size, so their copies count as stale. If the logged"
                        + " sizes include headers, set `size-tolerance: 512`.");
        if (requests >= FEWEST_TO_JUDGE && periods.namesInSequence() > 0) {
            messages.add("The files have " + periods.namesInSequence()
                    + " different names but cover separate periods, so they may be one proxy's"
                    + " rotated logs. Each name counts as a proxy: make the names agree up to the first dot, or use"
                    + " `proxies: {assign: client}`.");
        }
    }

    private void compareSize(LogRecord record) {
        if (recent == null) {
            recent = new long[2 * COMPARED_SLOTS];
        }
        long hash = record.url.hash64();
        int slot = 2 * (int) (hash & (COMPARED_SLOTS - 1));
        if (recent[slot] == hash) {
            long difference = Math.abs(recent[slot + 1] - record.size);
            repeats++;
            repeatsOfNearlyEqualSize += difference > 0 && difference <= HEADER_LENGTH ? 1 : 0;
        }
        recent[slot] = hash;
        recent[slot + 1] = record.size;
    }

    private String siblingList() {
        String shown = siblings.stream().limit(MOST_SIBLINGS_SHOWN).collect(Collectors.joining(", "));
        return shown.isEmpty() ? "" : ": [" + shown + "]" + (siblings.size() > MOST_SIBLINGS_SHOWN ? " and more" : "");
    }

    private static void warn(List<String> messages, long count, long among, double aboveShare, String text) {
        if (count > 0 && count > among * aboveShare) {
            messages.add(String.format(Locale.ROOT, "%.1f%% (%,d) %s", 100.0 * count / among, count, text));
        }
    }
}
