package org.meshreplay.connectors.format.field;

import static org.meshreplay.connectors.record.LogRecord.ABSENT;

import java.text.Normalizer;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.format.field.Meaning.Trait;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.value.Flags;
import org.meshreplay.connectors.format.value.Numbers;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.format.value.Requests;
import org.meshreplay.connectors.format.value.Utf8;
import org.meshreplay.connectors.record.Classifier;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;

/** Reads the rows of one layout. */
final class RowReader {
    private final Layout layout;
    private final Numbers numbers;
    private final TimeFields times;
    private final Target target;
    private final CacheFields caching;
    private final int status;
    private final int size;
    private final int proxy;
    private final int machine;
    private final int client;
    private final int isEdge;
    private final int isShield;
    private final boolean sizeIncludesHeaders;
    private final long sizeIfNoField;

    /** @throws Rejection if a field that every request needs is missing */
    RowReader(Layout layout, Binding.Kind kind, Numbers numbers, Reading reading) {
        ReadSettings settings = reading.settings();
        this.layout = layout;
        this.numbers = numbers;
        this.times = new TimeFields(layout, kind == Binding.Kind.FORMAT, numbers, reading);
        this.target = new Target(layout, kind == Binding.Kind.TABLE && !layout.isGiven(Role.HOST));
        this.caching = new CacheFields(layout, numbers, settings.usesHeaders());
        this.status = layout.cell(Role.STATUS);
        this.size = layout.cell(Role.SIZE);
        this.proxy = layout.cell(Role.PROXY);
        this.machine = layout.cell(Role.MACHINE);
        this.client = layout.cell(Role.CLIENT);
        this.isEdge = layout.cell(Role.IS_EDGE);
        this.isShield = layout.cell(Role.IS_SHIELD);
        this.sizeIncludesHeaders = layout.trait(Role.SIZE) == Trait.WITH_HEADERS;
        this.sizeIfNoField = settings.defaultSize() > 0 || kind == Binding.Kind.W3C ? settings.defaultSize() : ABSENT;
        if (kind != Binding.Kind.JSON && size < 0 && sizeIfNoField < 0) {
            throw noSizeField();
        }
    }

    void fill(Cells cells, LogRecord into) {
        byte[] bytes = cells.bytes();
        times.fill(cells, into);
        if (cells.has(status)) {
            into.status = numbers.status(bytes, cells.from(status), cells.to(status));
        }
        target.fill(cells, into);
        fillSize(cells, into);
        fillName(cells, proxy, into.proxy);
        fillName(cells, machine, into.machine);
        if (cells.has(client)) {
            Requests.setClient(bytes, cells.from(client), cells.to(client), into.client);
        }
        into.atShield = isAtShield(cells);
        caching.fill(cells, into);
    }

    boolean sizeHasFraction(Cells cells) {
        return cells.has(size) && numbers.hasFraction(cells.bytes(), cells.from(size), cells.to(size));
    }

    Layout layout() {
        return layout;
    }

    TimeFields times() {
        return times;
    }

    CacheFields caching() {
        return caching;
    }

    /** Only a request that is uncacheable anyway may leave its size out. A dash is how servers write 0. */
    private void fillSize(Cells cells, LogRecord into) {
        into.sizeIncludesHeaders = sizeIncludesHeaders;
        if (cells.has(size)) {
            into.size = numbers.roundedSize(cells.bytes(), cells.from(size), cells.to(size));
        } else if (size < 0 && sizeIfNoField >= 0) {
            into.size = sizeIfNoField;
        } else if (Classifier.isPlainGet(into) && (size < 0 || cells.from(size) == cells.to(size))) {
            throw size < 0 ? noSizeField() : new Rejection("the size is empty");
        }
    }

    private Rejection noSizeField() {
        return layout.fields().missing("for the size (`trace.default-size` can stand in)");
    }

    private boolean isAtShield(Cells cells) {
        byte[] bytes = cells.bytes();
        if (cells.has(isEdge)) {
            return bytes[cells.from(isEdge)] == 'b' || Flags.isNo(bytes, cells.from(isEdge), cells.to(isEdge));
        }
        return cells.has(isShield)
                && (Flags.isYes(bytes, cells.from(isShield), cells.to(isShield))
                        || Numbers.digits(bytes, cells.from(isShield), cells.to(isShield)) > 0);
    }

    /** Results show a proxy's name as text, where two names in an unknown encoding could become one. */
    private static void fillName(Cells cells, int cell, Text name) {
        if (!cells.has(cell)) {
            return;
        }
        name.view(cells.bytes(), cells.from(cell), cells.to(cell));
        if (Utf8.isAscii(name.bytes(), name.start(), name.end())) {
            return;
        }
        if (!Utf8.isValid(name.bytes(), name.start(), name.end())) {
            throw Rejection.ambiguous(
                    "the proxy " + Rejection.quote(name.bytes(), name.start(), name.end()) + " is not UTF-8",
                    "Set `trace.encoding` to the file's encoding, such as windows-1252.");
        }
        name.set(Normalizer.normalize(name.toString(), Normalizer.Form.NFC));
    }
}
