package org.meshreplay.connectors.format.field;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Lines;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.value.Numbers;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.Internal;

/** Reads a vendor's rows, which have no header but fields in an order that the vendor documents. */
@Internal
public final class FixedRows implements LineParser {
    private final Reading reading;
    private final char separator;
    private final Function<Cells, List<String>> namesOf;
    private final String vendor;
    private final Splitter splitter = new Splitter();
    private final IdentityHashMap<List<String>, Binding> bindings = new IdentityHashMap<>();
    private Cells row = new Cells();

    /** The function gives one of a few constant lists for a row that looks like the vendor's, and else an empty one */
    public FixedRows(String vendor, char separator, Function<Cells, List<String>> namesOf, Reading reading) {
        this.vendor = vendor;
        this.separator = separator;
        this.namesOf = namesOf;
        this.reading = reading;
    }

    @Override
    public boolean claims(Text line) {
        return reading.settings().fields().isEmpty()
                && !namesOf.apply(splitter.splitLiterally(line, separator)).isEmpty();
    }

    @Override
    public boolean parse(Text line, LogRecord into) {
        if (Lines.isComment(line)) {
            return false;
        }
        row = splitter.splitLiterally(line, separator);
        binding().fill(row, into);
        return true;
    }

    @Override
    public void describe(LogRecord record, LogDescription into) {
        binding().describe(row, into);
    }

    private Binding binding() {
        List<String> names = namesOf.apply(row);
        if (names.isEmpty()) {
            throw new Rejection("the line's " + row.count() + " fields are not those of " + vendor);
        }
        return bindings.computeIfAbsent(names, known -> new Binding(known, Binding.Kind.W3C, Numbers.PLAIN, reading));
    }
}
