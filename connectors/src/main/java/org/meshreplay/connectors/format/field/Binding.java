package org.meshreplay.connectors.format.field;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.format.field.KnownNames.HeaderField;
import org.meshreplay.connectors.format.field.Meaning.Trait;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.value.CacheResults;
import org.meshreplay.connectors.format.value.Numbers;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.format.value.Requests;
import org.meshreplay.connectors.format.value.Timestamps;
import org.meshreplay.connectors.format.value.Utf8;
import org.meshreplay.connectors.record.Classifier;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.option.Units;

/** Turns the cells of a row into a request, for one list of field names. */
public final class Binding {
    /** The kind of log, for the few rules in which they differ. */
    public enum Kind {
        /** A table must have sizes. */
        TABLE,
        /** IIS logs no sizes by default, and the result warns of that. */
        W3C,
        /** Every line has keys of its own. */
        JSON
    }

    private static final Set<String> NOT_AVAILABLE = Set.of("na", "n/a", "nan", "null", "none", "#n/a");

    /** 1973. A smaller time beside another candidate is more likely a duration. */
    private static final long EARLIEST_DATE = 100_000_000 * Units.SECOND;

    private final Layout layout;
    private final Timestamps timestamps;
    private final Numbers numbers;
    private final Target target;
    private final int[] timeCells;
    private final int[] cellOf;
    private final Trait timeTrait;
    private final @Nullable String rivalOfTime;
    private final Trait elapsedTrait;
    private final boolean sizeIncludesHeaders;
    private final long sizeIfNoField;
    private final int[] headerCells;
    private final List<HeaderField> headers = new ArrayList<>();
    private final Text joined = new Text();

    /** @throws Rejection if a field that every request needs is missing */
    public Binding(List<String> names, Kind kind, Numbers numbers, Reading reading) {
        ReadSettings settings = reading.settings();
        this.layout = new Layout(names, settings, kind == Kind.JSON);
        this.timestamps = reading.timestamps();
        this.numbers = numbers;
        this.cellOf = Stream.of(Role.values()).mapToInt(layout::cell).toArray();
        this.timeCells = layout.cells(cell(Role.TIME) >= 0 ? Role.TIME : Role.DATE);
        this.timeTrait = layout.trait(Role.TIME);
        this.rivalOfTime = settings.columns().containsKey("time") ? null : layout.rivalOfTime();
        this.elapsedTrait = layout.trait(Role.ELAPSED);
        this.sizeIncludesHeaders = layout.trait(Role.SIZE) == Trait.WITH_HEADERS;
        this.sizeIfNoField = settings.defaultSize() > 0 || kind == Kind.W3C ? settings.defaultSize() : LogRecord.ABSENT;
        if (timeCells.length == 0) {
            throw layout.missing("for the time");
        }
        this.target =
                new Target(layout, kind == Kind.TABLE && !settings.columns().containsKey("host"));
        if (kind == Kind.TABLE && cell(Role.SIZE) < 0 && sizeIfNoField < 0) {
            throw noSizeField();
        }
        this.headerCells = IntStream.range(0, names.size())
                .filter(cell -> settings.usesHeaders()
                        && KnownNames.HEADERS.containsKey(layout.names().get(cell)))
                .toArray();
        IntStream.of(headerCells)
                .forEach(cell -> headers.add(
                        requireNonNull(KnownNames.HEADERS.get(layout.names().get(cell)))));
    }

    /** Refuses a row whose cells may have shifted. Trailing cells that are not used may be missing. */
    public void requireFit(Cells cells, boolean allowsMore) {
        int names = layout.names().size();
        if (cells.count() < layout.cellsNeeded() || (!allowsMore && !cells.areEmptyFrom(names))) {
            throw new Rejection("the header has " + names + " fields, but the line has " + cells.count());
        }
    }

    public void fill(Cells cells, LogRecord into) {
        byte[] bytes = cells.bytes();
        into.time = time(cells);
        int status = cell(Role.STATUS);
        if (cells.has(status)) {
            into.status = numbers.status(bytes, cells.from(status), cells.to(status));
        }
        target.fill(cells, into);
        fillSize(cells, into);
        view(cells, Role.PROXY, into.proxy);
        if (!Utf8.isAscii(bytes, into.proxy.start(), into.proxy.end())) {
            normaliseName(into.proxy);
        }
        int client = cell(Role.CLIENT);
        if (cells.has(client)) {
            Requests.setClient(bytes, cells.from(client), cells.to(client), into.client);
        }
        view(cells, Role.VERSION, into.version);
        if (Scan.startsWith(into.version, "HTTP/")) {
            into.version.clear();
        }
        view(cells, Role.DIGEST, into.digest);
        into.elapsedMicros = duration(cells, cell(Role.ELAPSED), "elapsed time", elapsedTrait);
        into.ttlMicros = duration(cells, cell(Role.TTL), "ttl", Trait.SECONDS);
        fillCaching(cells, into);
    }

    private int cell(Role role) {
        return cellOf[role.ordinal()];
    }

    private void view(Cells cells, Role role, Text into) {
        if (cells.has(cell(role))) {
            into.view(cells.bytes(), cells.from(cell(role)), cells.to(cell(role)));
        }
    }

    private long time(Cells cells) {
        byte[] bytes = cells.bytes();
        int first = timeCells[0];
        int date = cell(Role.DATE);
        boolean needsDate = date >= 0
                && date != first
                && Scan.find(bytes, cells.from(first), cells.to(first), ':')
                        < Math.min(cells.to(first), cells.from(first) + 3);
        if (timeCells.length == 1 && !needsDate) {
            return requireNoRival(
                    timestamps.micros(bytes, cells.from(first), cells.to(first), numbers, timeTrait.unit));
        }
        joined.clear();
        if (needsDate) {
            joined.append(bytes, cells.from(date), cells.to(date)).append(' ');
        }
        for (int cell : timeCells) {
            joined.append(bytes, cells.from(cell), cells.to(cell)).append(' ');
        }
        return timestamps.date(joined.bytes(), joined.start(), joined.end() - 1);
    }

    private long requireNoRival(long time) {
        if (rivalOfTime != null && time < EARLIEST_DATE) {
            throw Rejection.ambiguous(
                    "the field `" + layout.name(Role.TIME) + "` is too small for a date, so the time may be `"
                            + rivalOfTime + "`",
                    "Name the right one in `trace.columns`, such as {time: " + rivalOfTime + "}.");
        }
        return time;
    }

    /** Only a request that is uncacheable anyway may leave its size out. A dash is how servers write 0. */
    private void fillSize(Cells cells, LogRecord into) {
        int size = cell(Role.SIZE);
        into.sizeIncludesHeaders = sizeIncludesHeaders;
        if (cells.has(size)) {
            into.size = numbers.size(cells.bytes(), cells.from(size), cells.to(size));
        } else if (size < 0 && sizeIfNoField >= 0) {
            into.size = sizeIfNoField;
        } else if (Classifier.isPlainGet(into) && (size < 0 || cells.from(size) == cells.to(size))) {
            throw size < 0 ? noSizeField() : new Rejection("the size is empty");
        }
    }

    private Rejection noSizeField() {
        return layout.missing("for the size (`trace.default-size` can stand in)");
    }

    private long duration(Cells cells, int cell, String field, Trait trait) {
        if (!cells.has(cell)) {
            return LogRecord.ABSENT;
        }
        byte[] bytes = cells.bytes();
        int from = cells.from(cell);
        int to = cells.to(cell);
        if (!Scan.isDigit(bytes[from])
                && NOT_AVAILABLE.contains(cells.text(cell).toLowerCase(Locale.ROOT))) {
            return LogRecord.ABSENT;
        }
        boolean seconds = trait == Trait.SECONDS_IF_FRACTION && Scan.findEither(bytes, from, to, '.', ',') < to;
        return numbers.micros(field, bytes, from, to, seconds ? Trait.SECONDS.exponent : trait.exponent);
    }

    private void fillCaching(Cells cells, LogRecord into) {
        byte[] bytes = cells.bytes();
        int declared = cell(Role.CLASS);
        if (cells.has(declared)) {
            into.declaredClass = Labels.requestClass(bytes, cells.from(declared), cells.to(declared));
        }
        int result = cell(Role.CACHE_STATUS);
        if (cells.has(result)) {
            CacheResults.applyWord(bytes, cells.from(result), cells.to(result), into);
        }
        int flags = cell(Role.FLAGS);
        if (cells.has(flags)) {
            Labels.readFlags(bytes, cells.from(flags), cells.to(flags), into);
        }
        for (int i = 0; i < headerCells.length && headerCells[i] < cells.count(); i++) {
            HeaderField field = headers.get(i);
            field.header().apply(bytes, cells.from(headerCells[i]), cells.to(headerCells[i]), field.response(), into);
        }
    }

    /** Results show a proxy's name as text, where two names in an unknown encoding could become one. */
    private static void normaliseName(Text name) {
        if (!Utf8.isValid(name.bytes(), name.start(), name.end())) {
            throw Rejection.ambiguous(
                    "the proxy " + Rejection.quote(name.bytes(), name.start(), name.end()) + " is not UTF-8",
                    "Set `trace.encoding` to the file's encoding, such as windows-1252.");
        }
        name.set(Normalizer.normalize(name.toString(), Normalizer.Form.NFC));
    }
}
