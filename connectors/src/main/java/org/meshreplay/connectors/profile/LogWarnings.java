package org.meshreplay.connectors.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.record.Address;
import org.meshreplay.connectors.record.Classifier;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;

/** Notices the ways in which a log can make a replay's numbers wrong, though every line of it was read. */
public final class LogWarnings {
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
    private long partial;
    private long classedByHeaders;
    private long fromSiblings;
    private final SortedSet<String> siblings = new TreeSet<>();
    private final InputPeriods periods = new InputPeriods();
    private long repeats;
    private long repeatsOfNearlyEqualSize;

    /** Pairs of a URL's hash and its latest size. */
    private long @Nullable [] recent;

    /** Says that the following requests belong to the proxy of this name, unless they name their own. */
    public void startInput(String name) {
        periods.start(name);
    }

    public void see(LogRecord record) {
        requests++;
        if (record.proxy.isEmpty()) {
            periods.see(record.time);
        }
        if (record.fromSibling) {
            fromSiblings++;
            if (siblings.size() <= MOST_SIBLINGS_SHOWN && Address.parse(record.client) != null) {
                siblings.add(record.client.toString());
            }
        }
        if (!Classifier.isPlainGet(record)) {
            partial += record.status == 206 ? 1 : 0;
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
        partial += other.partial;
        classedByHeaders += other.classedByHeaders;
        fromSiblings += other.fromSiblings;
        siblings.addAll(other.siblings);
        periods.add(other.periods);
        repeats += other.repeats;
        repeatsOfNearlyEqualSize += other.repeatsOfNearlyEqualSize;
    }

    /** Each warning with its remedy, as whole sentences. */
    public List<String> messages() {
        List<String> messages = new ArrayList<>();
        warn(
                messages,
                rejected,
                requests + rejected,
                NOTABLE,
                "of the lines could not be read, so the results leave them out. Look at the causes given for them; if"
                        + " the format was mistaken, set `trace.format` or `trace.columns`.");
        warn(
                messages,
                strippedQueries,
                plainGets,
                NOTABLE / 10,
                "of the successful GETs end in `?`: Squid has stripped their queries, so different objects look like one."
                        + " Log with `strip_query_terms off`, or set `cacheable: classic` to treat them as uncacheable.");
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
        warn(
                messages,
                partial,
                requests,
                10 * NOTABLE,
                "of the requests are for byte ranges (status 206), which count as uncacheable. To replay them, export the"
                        + " log with the range in the URL and status 200.");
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
        return messages;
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
