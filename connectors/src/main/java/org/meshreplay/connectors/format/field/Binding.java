package org.meshreplay.connectors.format.field;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.meshreplay.connectors.format.field.Fields.Candidate;
import org.meshreplay.connectors.format.field.Meaning.Trait;
import org.meshreplay.connectors.format.line.Evidence;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.value.Numbers;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.model.Internal;

/**
 * Turns the cells of a row into a request, for one list of field names. A field is taken by its name only if its
 * values look the part: in a file those of the first lines, and in a topic the record's own.
 */
public final class Binding {
    /** The kind of log, for the few rules in which they differ. */
    public enum Kind {
        /** A table must have sizes. */
        TABLE,
        /** IIS logs no sizes by default, and the result warns of that. */
        W3C,
        /** Every line has keys of its own. */
        JSON,
        /** The variables of a server's format string, whose meanings are certain and whose time is read apart. */
        FORMAT
    }

    private static final Set<Role> NEEDED = EnumSet.of(Role.TIME, Role.SIZE);
    /** A topic has no way to warn, so a record whose status is none is rejected and not taken for a success. */
    private static final Set<Role> NEEDED_IN_TOPICS = EnumSet.of(Role.TIME, Role.SIZE, Role.STATUS);

    private static final int MOST_READERS = 64;

    private final Fields fields;
    private final Kind kind;
    private final Numbers numbers;
    private final Reading reading;
    private final List<Candidate> judged;

    /** By the bits of the judged candidates that do not look the part. */
    private final Map<Long, RowReader> readers = new HashMap<>();

    private RowReader reader;
    private boolean settled;

    /** @throws Rejection if a field that every request needs is missing */
    public Binding(List<String> names, Kind kind, Numbers numbers, Reading reading) {
        this(names, names, kind, numbers, reading);
    }

    /** For fields whose meanings go by other names than those that users see. */
    @Internal
    public Binding(List<String> written, List<String> known, Kind kind, Numbers numbers, Reading reading) {
        this.fields = Fields.of(written, known);
        this.kind = kind;
        this.numbers = numbers;
        this.reading = reading;
        this.judged = fields.candidates().stream()
                .filter(candidate -> Looks.judges(candidate.meaning().role()))
                .limit(Long.SIZE)
                .toList();
        this.reader = readerFor(0);

        this.settled = kind == Kind.FORMAT;
    }

    /** Refuses a row whose cells may have shifted. Trailing cells that a request does not need may be missing. */
    public void requireFit(Cells cells, boolean allowsMore) {
        if (cells.count() < reader.layout().cellsNeeded()
                || (!allowsMore && !cells.areEmptyFrom(fields.names().size()))) {
            throw new Rejection(
                    "the header has " + fields.names().size() + " fields, but the line has " + cells.count());
        }
    }

    public void fill(Cells cells, LogRecord into) {
        if (!settled) {
            reader = readerFor(misfits(cells));
            settled = reading.evidence().isClosed();
            requireFit(cells, true);
        }
        reader.fill(cells, into);
    }

    /** Whether the cell has a role or is a header that matters. */
    @Internal
    public boolean uses(int cell) {
        return reader.layout().isUsed(cell)
                || KnownNames.HEADERS.containsKey(fields.names().get(cell));
    }

    /** Whether a field has this role. */
    @Internal
    public boolean has(Role role) {
        return reader.layout().cell(role) >= 0;
    }

    /** Whether this says that a field is missing, and lists those that are there. */
    @Internal
    public static boolean lacksAField(Rejection rejection) {
        return rejection.reason().startsWith(Fields.MISSING);
    }

    /** Tells how the last row was understood. */
    @Internal
    public void describe(Cells cells, LogDescription into) {
        for (int cell = 0; cell < Math.min(cells.count(), fields.written().size()); cell++) {
            into.seeField(fields.written().get(cell), cells.has(cell) ? cells.text(cell) : "");
        }
        Explanation.of(reader, cells, into);
        if (kind == Kind.TABLE || kind == Kind.JSON) {
            into.heed("decimal-mark");
        }
    }

    private long misfits(Cells cells) {
        Evidence evidence = reading.evidence();
        long bits = 0;
        for (int i = 0; i < judged.size(); i++) {
            Candidate candidate = judged.get(i);
            int cell = candidate.cell();
            boolean fits = !cells.has(cell)
                    || Looks.fits(candidate.meaning(), cells.bytes(), cells.from(cell), cells.to(cell));
            if (evidence.isClosed()) {
                fits = evidence.supports(claimOf(candidate), fits);
            } else if (reading.remembers() && cells.has(cell)) {
                evidence.vote(claimOf(candidate), fits);
                if (candidate.meaning().trait() == Trait.ANY_UNIT) {
                    UnitGuess.see(fields.written().get(cell), cells.text(cell), evidence);
                }
            }
            bits |= fits ? 0 : 1L << i;
        }
        return bits;
    }

    private String claimOf(Candidate candidate) {
        return fields.written().get(candidate.cell()) + " is "
                + candidate.meaning().role();
    }

    private RowReader readerFor(long misfits) {
        RowReader known = readers.get(misfits);
        if (known == null) {
            Predicate<Candidate> unlike =
                    candidate -> judged.contains(candidate) && (misfits >>> judged.indexOf(candidate) & 1) != 0;
            Layout layout = new Layout(
                    fields, reading.settings(), kind, unlike, reading.remembers() ? NEEDED : NEEDED_IN_TOPICS);
            known = new RowReader(layout, kind, numbers, reading);
            if (readers.size() < MOST_READERS) {
                readers.put(misfits, known);
            }
        }
        return known;
    }
}
