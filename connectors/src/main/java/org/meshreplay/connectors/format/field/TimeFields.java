package org.meshreplay.connectors.format.field;

import static org.meshreplay.connectors.record.LogRecord.ABSENT;

import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.field.Meaning.Trait;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.value.Durations;
import org.meshreplay.connectors.format.value.Numbers;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.format.value.Timestamps;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.option.Units;

/** Reads when a row's request was made and how long it took. */
final class TimeFields {
    /** 1973. A smaller time beside another candidate is more likely a duration. */
    private static final long EARLIEST_DATE = 100_000_000 * Units.SECOND;

    private final Layout layout;
    private final Timestamps timestamps;
    private final Numbers numbers;
    private final int[] timeCells;
    private final int date;
    private final int elapsed;
    private final int transfer;
    private final int upstream;
    private final Trait timeTrait;
    private final Trait elapsedTrait;
    private final Trait upstreamTrait;
    private final boolean elapsedIsGuessed;
    private final boolean timeIsEnd;
    private final @Nullable String rival;
    private final Text joined = new Text();

    /** With {@code timeIsSet}, a row needs no field for the time. */
    TimeFields(Layout layout, boolean timeIsSet, Numbers numbers, Reading reading) {
        this.layout = layout;
        this.timestamps = reading.timestamps();
        this.numbers = numbers;
        this.date = layout.cell(Role.DATE);
        this.timeCells = layout.cells(layout.cell(Role.TIME) >= 0 || timeIsSet ? Role.TIME : Role.DATE);
        this.elapsed = layout.cell(Role.ELAPSED);
        this.transfer = layout.cell(Role.TRANSFER);
        this.upstream = layout.cell(Role.UPSTREAM);
        this.timeTrait = layout.trait(Role.TIME);
        this.elapsedIsGuessed = layout.trait(Role.ELAPSED) == Trait.ANY_UNIT;
        this.elapsedTrait = elapsedIsGuessed
                ? UnitGuess.of(layout.fields().written().get(elapsed), reading.evidence())
                : layout.trait(Role.ELAPSED);
        this.upstreamTrait = layout.trait(Role.UPSTREAM);
        this.timeIsEnd = layout.timeIsEnd();
        this.rival = layout.rivalOfTime();
        if (timeCells.length == 0 && !timeIsSet) {
            throw layout.fields().missing("for the time");
        }
    }

    void fill(Cells cells, LogRecord into) {
        if (timeCells.length > 0) {
            into.time = time(cells);
            into.timeIsEnd = timeIsEnd;
        }
        if (cells.has(elapsed)) {
            into.elapsedMicros = elapsedIsGuessed
                    ? leniently(cells, elapsed, elapsedTrait)
                    : duration(cells, elapsed, "elapsed time", elapsedTrait);
        }
        if (cells.has(transfer) && into.elapsedMicros != ABSENT) {
            into.elapsedMicros += Math.max(0, leniently(cells, transfer, Trait.MILLIS));
        }
        if (cells.has(upstream)) {
            into.upstreamMicros = leniently(cells, upstream, upstreamTrait);
        }
    }

    /** The unit of the elapsed time, as it is read. */
    Trait elapsedUnit() {
        return elapsedTrait;
    }

    private long time(Cells cells) {
        byte[] bytes = cells.bytes();
        int first = timeCells[0];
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
        if (rival != null && time < EARLIEST_DATE) {
            throw Rejection.ambiguous(
                    "the field `" + layout.name(Role.TIME) + "` is too small for a date, so the time may be `" + rival
                            + "`",
                    "Name the right one in `trace.columns`, such as {time: " + rival + "}.");
        }
        return time;
    }

    private long duration(Cells cells, int cell, String field, Trait trait) {
        byte[] bytes = cells.bytes();
        int from = cells.from(cell);
        int to = cells.to(cell);
        boolean seconds = trait == Trait.SECONDS_IF_FRACTION && Scan.findEither(bytes, from, to, '.', ',') < to;
        return Durations.micros(field, bytes, from, to, seconds ? Trait.SECONDS.exponent : trait.exponent, numbers);
    }

    /** A request is worth more than a duration that only refines it. */
    private long leniently(Cells cells, int cell, Trait trait) {
        try {
            return duration(cells, cell, "duration", trait);
        } catch (Rejection unreadable) {
            return ABSENT;
        }
    }
}
