package org.meshreplay.connectors.format.field;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.meshreplay.connectors.format.field.Meaning.Trait;
import org.meshreplay.connectors.format.value.Numbers;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.model.option.Spelling;

/** Says how a layout's fields are understood, and which of that is in doubt. */
final class Explanation {
    /** Passing over one of these in silence would change what a replay counts. */
    private static final Set<Role> MISSED = EnumSet.of(Role.STATUS, Role.METHOD, Role.HOST, Role.CACHE_STATUS);

    private Explanation() {}

    static void of(RowReader reader, Cells cells, LogDescription into) {
        Layout layout = reader.layout();
        List<String> written = layout.fields().written();
        for (Role role : Role.values()) {
            for (int cell : layout.cells(role)) {
                into.use(role.label(), written.get(cell), remark(reader, role));
            }
        }
        if (layout.cell(Role.TIME) < 0 && layout.cell(Role.DATE) >= 0) {
            into.use("time", written.get(layout.cell(Role.DATE)), "");
        }
        for (int cell : reader.caching().headerCells()) {
            into.use("class", written.get(cell), "a header that can forbid storing");
        }
        layout.misfits().forEach((role, cell) -> {
            if (MISSED.contains(role) && !layout.isUsed(cell)) {
                String key = role.ownKeys().get(0);
                into.doubt("The field `" + written.get(cell) + "` is not read as the " + role.label()
                        + ", because its values do not look like one. Name the right field in `trace.columns`, as in {"
                        + key
                        + ": NAME}, or write {" + key + ": none}.");
            }
        });
        doubtUnits(reader, cells, into);
        noteSettings(layout, cells, into);
    }

    private static void noteSettings(Layout layout, Cells cells, LogDescription into) {
        into.heed("columns", "use-headers");
        layout.heededKeys().forEach(key -> into.heed("columns." + key));
        if (layout.cell(Role.SIZE) < 0) {
            into.heed("default-size");
        }
        int time = layout.cell(layout.cell(Role.TIME) >= 0 ? Role.TIME : Role.DATE);
        if (cells.has(time)) {
            boolean isNumber = Numbers.isNumber(cells.bytes(), cells.from(time), cells.to(time));
            if (isNumber) {
                into.heed("time-unit");
            }
            if (!isNumber
                    || layout.cells(Role.TIME).length > 1
                    || cells.text(time).matches("(19|20)\\d{12}.*")) {
                into.heed("time-zone", "date-order");
            }
        }
    }

    private static void doubtUnits(RowReader reader, Cells cells, LogDescription into) {
        Layout layout = reader.layout();
        List<String> written = layout.fields().written();
        Trait unit = reader.times().elapsedUnit();
        if (layout.trait(Role.ELAPSED) == Trait.ANY_UNIT && unit.unit != null) {
            String name = written.get(layout.cell(Role.ELAPSED));
            into.doubt("The field `" + name + "` does not name its unit. Its values suggest " + unitName(unit)
                    + ", and it is read so. Confirm that with `trace.columns: {elapsed_" + Spelling.of(unit.unit) + ": "
                    + name
                    + "}`, or use another of elapsed_s, elapsed_ms, elapsed_us and elapsed_ns.");
        }
        int size = layout.cell(Role.SIZE);
        if (!layout.isGiven(Role.SIZE) && reader.sizeHasFraction(cells)) {
            into.doubt("The sizes in `" + written.get(size)
                    + "` have fractions. They are read as bytes and rounded. If that is"
                    + " right, confirm it with `trace.columns: {size: " + written.get(size)
                    + "}`; if they are in another unit, convert them.");
        }
    }

    private static String remark(RowReader reader, Role role) {
        Trait trait = role == Role.ELAPSED
                ? reader.times().elapsedUnit()
                : reader.layout().trait(role);
        if (role == Role.TIME) {
            return reader.layout().timeIsEnd() ? LogDescription.END_OF_REQUEST : unitName(trait);
        }
        return switch (trait) {
            case WITH_HEADERS -> LogDescription.WITH_HEADERS;
            case LEGEND -> "by the legend in its name";
            case REQUEST_LINE -> role == Role.URL ? "a request line" : "";
            case MEANS_MISS -> "a miss, unless the line says hit";
            default -> unitName(trait);
        };
    }

    private static String unitName(Trait trait) {
        return switch (trait) {
            case SECONDS -> "seconds";
            case MILLIS -> "milliseconds";
            case MICROS -> "microseconds";
            case NANOS -> "nanoseconds";
            case SECONDS_IF_FRACTION -> "seconds with a fraction, else milliseconds";
            default -> "";
        };
    }
}
