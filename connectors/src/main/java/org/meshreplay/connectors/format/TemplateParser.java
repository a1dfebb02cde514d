package org.meshreplay.connectors.format;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.field.Binding;
import org.meshreplay.connectors.format.field.Cells;
import org.meshreplay.connectors.format.field.Role;
import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.template.Escaping;
import org.meshreplay.connectors.format.template.Scanner;
import org.meshreplay.connectors.format.template.Shape;
import org.meshreplay.connectors.format.template.Template;
import org.meshreplay.connectors.format.template.TimeChoice;
import org.meshreplay.connectors.format.template.Variable;
import org.meshreplay.connectors.format.value.Numbers;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.format.value.Requests;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;

/** Reads lines by the server's own format string. */
final class TemplateParser implements LineParser {
    private final Template template;
    private final Variable[] variables;
    private final TimeChoice time;
    private final Scanner scanner;
    private final Binding binding;
    private final @Nullable ZoneId zone;
    private final int[] used;
    private final Escaping[] escapings;
    private final Text lastLine = new Text();
    private final boolean readsTime;
    private final boolean dashIsNoAnswer;
    private final Cells cells = new Cells();
    private final Text unescaped = new Text();
    private final Text wholeLine = new Text();

    /** @throws Rejection if the format lacks a variable that every request needs */
    TemplateParser(Template template, Reading reading) {
        this.template = template;
        this.variables = template.variables().toArray(Variable[]::new);
        this.binding = new Binding(
                Stream.of(variables).map(Variable::written).toList(),
                Stream.of(variables).map(Variable::holds).toList(),
                Binding.Kind.FORMAT,
                Numbers.PLAIN,
                reading);
        this.readsTime = !binding.has(Role.TIME);
        this.time = readsTime
                ? TimeChoice.of(template)
                        .orElseThrow(() -> new Rejection("it has no variable for the time, with its date and year"))
                : new TimeChoice(List.of(), false, 0, true);
        this.scanner = new Scanner(template, time);
        this.zone = reading.settings().timeZone();
        this.used = IntStream.range(0, variables.length).filter(binding::uses).toArray();
        this.escapings = Stream.of(variables)
                .map(variable -> variable.shape().isText() ? variable.escaping() : Escaping.NONE)
                .toArray(Escaping[]::new);
        Stream.of(variables).forEach(variable -> cells.add(0, 0));
        this.dashIsNoAnswer =
                Stream.of(variables).anyMatch(variable -> variable.holds().startsWith("status"));
    }

    /** Says that the next line stands within this one, behind a prefix. */
    void countColumnsIn(Text line) {
        wholeLine.view(line);
    }

    /** Whether a line's own start could pass for a syslog time or a container's name. */
    boolean mayStartLikeAPrefix() {
        return variables[0].time() != null
                || variables[0].shape() != Shape.WORD
                || template.literals().get(1).contains("|");
    }

    @Override
    public boolean claims(Text line) {
        return scanner.scan(line);
    }

    @Override
    public boolean parse(Text line, LogRecord into) {
        if (!scanner.scan(line)) {
            int at = scanner.stoppedAt();
            throw new Rejection("the line stops fitting the log-format at column " + (at - columnOne(line) + 1)
                    + ", where "
                    + scanner.expected() + " should stand, but "
                    + (at == line.end() ? "the line ends" : "it has " + Rejection.quote(line.bytes(), at, line.end())));
        }
        if (readsTime) {
            into.time = time(line);
            into.timeIsEnd = time.isEnd();
        }
        into.status = dashIsNoAnswer ? 0 : LogRecord.ABSENT;
        lastLine.view(line);
        binding.fill(cut(line, used), into);
        return !Requests.isBetweenCaches(into.method);
    }

    @Override
    public void describe(LogRecord record, LogDescription into) {
        for (int variable : time.variables()) {
            into.use(
                    "time",
                    variables[variable].written(),
                    time.isEnd() ? LogDescription.END_OF_REQUEST : "the request's start");
        }
        binding.describe(cut(lastLine, IntStream.range(0, variables.length).toArray()), into);
        if (!time.hasZone()) {
            into.heed("time-zone");
        }
        if (template.server().equals("squid")) {
            into.seeSquid();
        }
    }

    private int columnOne(Text line) {
        return wholeLine.bytes() == line.bytes() ? wholeLine.start() : line.start();
    }

    private long time(Text line) {

        if (zone == null && scanner.zoneIsOnlyNamed()) {
            throw Rejection.ambiguous(
                    "the time's zone is an abbreviation, and those are not unique",
                    "Set `trace.time-zone`, for example to Europe/Berlin.");
        }
        long micros = scanner.time(zone == null ? ZoneOffset.UTC : zone);
        if (micros < 0 || micros >= LogRecord.LATEST_TIME) {
            int first = time.variables().get(0);
            throw Rejection.of(
                    "time",
                    line.bytes(),
                    scanner.from(first),
                    scanner.to(first),
                    "is not a moment between 1970 and 9999");
        }
        return micros;
    }

    /** Finds these variables' cells. The line is left as it is, so escapes are undone in a copy. */
    private Cells cut(Text line, int[] wanted) {
        byte[] bytes = line.bytes();
        boolean escaped = false;
        for (int variable : wanted) {
            int from = scanner.from(variable);
            int to = scanner.to(variable);
            cells.set(variable, from, to);
            escaped = escaped || escapings[variable].occursIn(bytes, from, to);
        }
        cells.over(escaped ? unescape(line, wanted) : bytes);
        return cells;
    }

    private byte[] unescape(Text line, int[] wanted) {
        unescaped.clear();
        byte[] copy = unescaped.append(line).bytes();
        for (int variable : wanted) {
            int from = cells.from(variable) - line.start();
            cells.set(variable, from, escapings[variable].undo(copy, from, cells.to(variable) - line.start()));
        }
        return copy;
    }
}
