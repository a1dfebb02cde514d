package org.meshreplay.connectors.trace;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.assign.Assigner;
import org.meshreplay.connectors.record.CacheResult;
import org.meshreplay.connectors.record.Classifier;
import org.meshreplay.connectors.record.Hosts;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Signer;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.Mix;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.RequestClass;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.request.Traits;

/** Turns log records into rows of a batch. It belongs to one thread. */
public final class Encoder {
    private final Encoding encoding;
    private final int[] columns;
    private final Assigner[] assigners;
    private final Assigner.Rule[] rules;
    private final int[] assigned;
    private final boolean sampling;
    private final Signer signer = new Signer();

    public Encoder(Encoding encoding) {
        this.encoding = encoding;
        SortedMap<Integer, Assigner> byColumn = new TreeMap<>(encoding.assigners());
        columns = byColumn.keySet().stream().mapToInt(Integer::intValue).toArray();
        assigners = byColumn.values().toArray(Assigner[]::new);
        rules = Arrays.stream(assigners).map(Assigner::start).toArray(Assigner.Rule[]::new);
        assigned = new int[columns.length];
        sampling = !encoding.sample().equals(Share.WHOLE);
    }

    /** Assigns a request. Returns null, or why it belongs nowhere. */
    public @Nullable String assign(LogRecord record, Text input, long position) {
        for (int i = 0; i < rules.length; i++) {
            assigned[i] = rules[i].assign(record, input, position);
            if (assigned[i] == Assigner.NOWHERE) {
                return assigners[i].whyNot(record, input);
            }
        }
        return null;
    }

    /**
     * Adds the request that was just assigned, unless the sample leaves it out.
     *
     * @param input orders requests of one time, with {@code position}
     */
    public void add(LogRecord record, long input, long position, Requests batch) {
        signer.sign(record);
        if (sampling && Mix.toUnit(Mix.mix(signer.low())) >= encoding.sample().fraction()) {
            return;
        }
        int row = batch.addRows(1);
        batch.set(Column.TIME, row, record.time);
        batch.set(Column.HIGH, row, signer.high());
        batch.set(Column.LOW, row, signer.low());
        batch.set(Column.SIZE, row, record.size);
        batch.set(Column.INPUT, row, input);
        batch.set(Column.POSITION, row, position);
        for (int i = 0; i < columns.length; i++) {
            batch.set(columns[i], row, assigned[i]);
        }
        RequestClass plain = Classifier.classOf(record, false);
        int traits = Traits.of(plain, encoding.classic() ? Classifier.classOf(record, true) : plain)
                | (record.sizeIncludesHeaders ? Traits.SIZE_INCLUDES_HEADERS : 0)
                | loggedResult(record)
                | (record.badRange ? Traits.BAD_RANGE : 0)
                | (encoding.objects() ? ObjectColumns.add(record, plain, batch, row) : 0);
        batch.set(Column.TRAITS, row, traits | addOptional(record, batch, row));
    }

    /** A sibling's hit is a miss at the cache that logs it. Only a cache like a server revalidates an unchanged copy. */
    private int loggedResult(LogRecord record) {
        boolean missedHere = record.loggedMiss || (record.loggedHit && record.cacheResult == CacheResult.MISS);
        return (record.loggedHit ? Traits.LOGGED_HIT : 0)
                | (missedHere ? Traits.LOGGED_MISS : 0)
                | (record.cacheResult == CacheResult.REVALIDATED && encoding.objects() ? Traits.HIT_WAS_FETCHED : 0);
    }

    /** Returns the traits that the fields add. */
    private int addOptional(LogRecord record, Requests batch, int row) {
        if (!record.version.isEmpty() && !record.versionIsHint) {
            batch.set(Column.VERSION, row, record.version.hash64());
        }
        if (record.elapsedMicros != LogRecord.ABSENT) {
            batch.set(Column.ELAPSED, row, record.elapsedMicros + 1);
        }
        if (record.ttlMicros != LogRecord.ABSENT && !record.ttlIsHint) {
            batch.set(Column.TTL, row, record.ttlMicros + 1);
        }
        if (encoding.hosts()) {
            batch.set(Column.HOST, row, Hosts.hashOf(record));
        }
        if (!encoding.digests() || record.digest.isEmpty()) {
            return 0;
        }
        signer.signDigest(record.digest);
        batch.set(Column.DIGEST_HIGH, row, signer.high());
        batch.set(Column.DIGEST_LOW, row, signer.low());
        return Traits.HAS_DIGEST;
    }
}
