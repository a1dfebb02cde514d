package org.meshreplay.connectors.format.field;

import static org.meshreplay.connectors.record.LogRecord.ABSENT;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshreplay.connectors.format.field.KnownNames.HeaderField;
import org.meshreplay.connectors.format.field.Meaning.Trait;
import org.meshreplay.connectors.format.value.CacheResults;
import org.meshreplay.connectors.format.value.Durations;
import org.meshreplay.connectors.format.value.Freshness;
import org.meshreplay.connectors.format.value.Numbers;
import org.meshreplay.connectors.format.value.Ranges;
import org.meshreplay.connectors.record.CacheResult;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;

/** Reads what a row says of its object, of the part of it that was served, and of the cache's own work. */
final class CacheFields {
    private static final int PARTIAL_CONTENT = 206;

    private final Numbers numbers;
    private final int[] cellOf;
    private final boolean resultMeansMiss;
    private final boolean infersStatus;
    private final boolean hasRanges;
    private final boolean hasLabels;
    private final boolean hasFreshness;
    private final boolean usesHeaders;
    private final int[] headerCells;
    private final HeaderField[] headers;
    private final Text expires = new Text();
    private final Text date = new Text();

    CacheFields(Layout layout, Numbers numbers, boolean usesHeaders) {
        List<String> names = layout.fields().names();
        this.numbers = numbers;
        this.cellOf = Stream.of(Role.values()).mapToInt(layout::cell).toArray();
        this.resultMeansMiss = layout.trait(Role.CACHE_STATUS) == Trait.MEANS_MISS;
        this.infersStatus = layout.cell(Role.STATUS) < 0;
        this.hasRanges =
                hasAny(layout, Role.RANGE, Role.CONTENT_RANGE, Role.RANGE_FIRST, Role.SUFFIX_BYTES, Role.LENGTH);
        this.hasLabels = hasAny(layout, Role.VERSION, Role.DIGEST, Role.TTL, Role.CLASS);
        this.hasFreshness = hasAny(layout, Role.ETAG, Role.LAST_MODIFIED, Role.AGE, Role.CACHE_CONTROL, Role.EXPIRES);
        this.usesHeaders = usesHeaders;
        this.headerCells = IntStream.range(0, names.size())
                .filter(cell -> usesHeaders && KnownNames.HEADERS.containsKey(names.get(cell)))
                .toArray();
        this.headers = IntStream.of(headerCells)
                .mapToObj(cell -> KnownNames.HEADERS.get(names.get(cell)))
                .toArray(HeaderField[]::new);
    }

    /** The record's time and status must be set already. */
    void fill(Cells cells, LogRecord into) {
        byte[] bytes = cells.bytes();
        if (hasLabels) {
            fillLabels(cells, into);
        }
        fillResult(cells, into);
        if (hasRanges) {
            fillRange(cells, into);
        }
        if (hasFreshness) {
            fillFreshness(cells, into);
        }
        int flags = cell(Role.FLAGS);
        if (cells.has(flags)) {
            Labels.readFlags(bytes, cells.from(flags), cells.to(flags), into);
        }
        for (int i = 0; i < headers.length; i++) {
            if (cells.has(headerCells[i])) {
                headers[i]
                        .header()
                        .apply(
                                bytes,
                                cells.from(headerCells[i]),
                                cells.to(headerCells[i]),
                                headers[i].response(),
                                into);
            }
        }
    }

    /** The fields with headers that can make a request uncacheable. */
    int[] headerCells() {
        return headerCells;
    }

    private static boolean hasAny(Layout layout, Role... roles) {
        return Stream.of(roles).anyMatch(role -> layout.cell(role) >= 0);
    }

    private int cell(Role role) {
        return cellOf[role.ordinal()];
    }

    private void view(Cells cells, Role role, Text into) {
        into.clear();
        if (cells.has(cell(role))) {
            into.view(cells.bytes(), cells.from(cell(role)), cells.to(cell(role)));
        }
    }

    private void fillLabels(Cells cells, LogRecord into) {
        view(cells, Role.VERSION, into.version);
        if (Scan.startsWith(into.version, "HTTP/")) {
            into.version.clear();
        }
        view(cells, Role.DIGEST, into.digest);
        int ttl = cell(Role.TTL);
        if (cells.has(ttl)) {
            into.ttlMicros = Durations.micros(
                    "ttl", cells.bytes(), cells.from(ttl), cells.to(ttl), Trait.SECONDS.exponent, numbers);
        }
        int declared = cell(Role.CLASS);
        if (cells.has(declared)) {
            into.declaredClass = Labels.requestClass(cells.bytes(), cells.from(declared), cells.to(declared));
        }
    }

    private void fillResult(Cells cells, LogRecord into) {
        int result = cell(Role.CACHE_STATUS);
        if (resultMeansMiss) {
            CacheResults.apply(CacheResult.MISS, into);
        } else if (cells.has(result)) {
            CacheResults.applyWord(cells.bytes(), cells.from(result), cells.to(result), into);
        }
        int hierarchy = cell(Role.HIERARCHY);
        if (cells.has(hierarchy)) {
            CacheResults.applySquidHierarchy(cells.bytes(), cells.from(hierarchy), cells.to(hierarchy), into);
        }
    }

    private void fillRange(Cells cells, LogRecord into) {
        into.rangeFirst = position(cells, Role.RANGE_FIRST);
        into.rangeLast = into.rangeFirst == ABSENT ? ABSENT : position(cells, Role.RANGE_LAST);
        into.badRange = into.rangeLast != ABSENT && into.rangeLast < into.rangeFirst;
        into.suffixBytes = position(cells, Role.SUFFIX_BYTES);
        into.length = position(cells, Role.LENGTH);
        int asked = cell(Role.RANGE);
        if (cells.has(asked) && into.rangeFirst == ABSENT) {
            Ranges.applyRange(cells.bytes(), cells.from(asked), cells.to(asked), into);
        }
        int served = cell(Role.CONTENT_RANGE);
        if (cells.has(served)) {
            Ranges.applyContentRange(cells.bytes(), cells.from(served), cells.to(served), into);
        }
        Ranges.settle(into);
        if (infersStatus && (into.rangeFirst != ABSENT || into.suffixBytes != ABSENT)) {
            into.status = PARTIAL_CONTENT;
        }
    }

    /** Tables write -1 for none, and a spreadsheet may add a fraction of 0 or group the digits. */
    private long position(Cells cells, Role role) {
        int cell = cell(role);
        if (!cells.has(cell) || cells.bytes()[cells.from(cell)] == '-') {
            return ABSENT;
        }
        return numbers.position(role.label(), cells.bytes(), cells.from(cell), cells.to(cell));
    }

    private void fillFreshness(Cells cells, LogRecord into) {
        byte[] bytes = cells.bytes();
        int tag = cells.has(cell(Role.ETAG)) ? cell(Role.ETAG) : cell(Role.LAST_MODIFIED);
        if (cells.has(tag)) {
            Freshness.applyVersion(bytes, cells.from(tag), cells.to(tag), into);
        }
        int age = cell(Role.AGE);
        if (cells.has(age)) {
            into.ageMicros = Freshness.ageMicros(bytes, cells.from(age), cells.to(age));
        }
        int control = cell(Role.CACHE_CONTROL);
        if (usesHeaders && cells.has(control)) {
            Freshness.applyCacheControl(bytes, cells.from(control), cells.to(control), into);
        }
        if (usesHeaders && cells.has(cell(Role.EXPIRES))) {
            view(cells, Role.EXPIRES, expires);
            view(cells, Role.RESPONSE_DATE, date);
            Freshness.applyExpires(expires, date, into);
        }
    }
}
