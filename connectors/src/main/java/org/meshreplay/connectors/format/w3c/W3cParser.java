package org.meshreplay.connectors.format.w3c;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.format.field.Binding;
import org.meshreplay.connectors.format.field.Cells;
import org.meshreplay.connectors.format.field.Splitter;
import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Lines;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.value.Numbers;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;

/** Reads each row by the latest {@code #Fields:} line, which a server writes again whenever it restarts. */
final class W3cParser implements LineParser {
    private static final String FIELDS = "#fields:";

    private final Reading reading;
    private final boolean fieldsAreGiven;
    private final Splitter splitter = new Splitter();

    private @Nullable Binding binding;
    private int fieldCount;
    private Cells row = new Cells();
    private Rejection whyNoBinding = new Rejection("the line has no #Fields line above it");

    W3cParser(Reading reading) {
        ReadSettings settings = reading.settings();
        this.reading = reading;
        this.fieldsAreGiven =
                settings.format().equals(W3cFormat.NAME) && !settings.fields().isEmpty();
        if (fieldsAreGiven) {
            bind(settings.fields());
        }
    }

    @Override
    public boolean claims(Text line) {
        if (!isFieldsLine(line)) {
            return fieldsAreGiven && !Lines.isComment(line);
        }
        // In a topic, the line must not change how later records are read.
        if (reading.remembers()) {
            readFields(line);
            requireBinding();
        }
        return reading.remembers();
    }

    @Override
    public boolean parse(Text line, LogRecord into) {
        if (isFieldsLine(line)) {
            readFields(line);
        }
        if (Lines.isComment(line)) {
            return false;
        }
        Binding current = requireBinding();
        // CloudFront uses tabs, and adds fields at the end. With blanks, an extra field means a blank in a value.
        boolean tabs = Scan.find(line.bytes(), line.start(), line.end(), '\t') < line.end();
        Cells cells = tabs ? splitAtTabs(line) : splitter.split(line, ' ');
        if (tabs && cells.count() < fieldCount / 2) {
            tabs = false;
            cells = splitter.split(line, ' ');
        }
        current.requireFit(cells, tabs);
        current.fill(cells, into);
        row = cells;
        return true;
    }

    @Override
    public void describe(LogRecord record, LogDescription into) {
        requireBinding().describe(row, into);
        if (fieldsAreGiven) {
            into.heed("fields");
        }
    }

    private Binding requireBinding() {
        if (binding == null) {
            throw whyNoBinding;
        }
        return binding;
    }

    private void readFields(Text line) {
        bind(Stream.of(line.toString().substring(FIELDS.length()).split("\\s+"))
                .filter(name -> !name.isEmpty())
                .toList());
    }

    private Cells splitAtTabs(Text line) {
        try {
            return splitter.split(line, '\t');
        } catch (Rejection strayQuote) {
            return splitter.splitLiterally(line, '\t');
        }
    }

    private void bind(List<String> fields) {
        fieldCount = fields.size();
        try {
            binding = new Binding(fields, Binding.Kind.W3C, Numbers.PLAIN, reading);
        } catch (Rejection unusable) {
            binding = null;
            whyNoBinding = unusable;
        }
    }

    private static boolean isFieldsLine(Text line) {
        return Scan.startsWithWord(line.bytes(), line.start(), line.end(), FIELDS);
    }
}
