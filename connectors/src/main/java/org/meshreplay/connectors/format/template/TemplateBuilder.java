package org.meshreplay.connectors.format.template;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Puts a template together from a dialect's text and variables. */
final class TemplateBuilder {
    private static final int MOST_VARIABLES = 500;

    private final List<String> literals = new ArrayList<>();
    private final List<Variable> variables = new ArrayList<>();
    private String text = "";

    /** Adds a format in which {@code syntax} finds the variables. A match may give none, and then writes nothing. */
    void add(String format, Pattern syntax, Function<Matcher, @Nullable Variable> meaning) {
        Matcher matcher = syntax.matcher(format);
        int at = 0;
        while (matcher.find()) {
            text += format.substring(at, matcher.start());
            at = matcher.end();
            if (matcher.group().equals("%%")) {
                text += "%";
            } else {
                add(meaning.apply(matcher));
            }
        }
        text += format.substring(at);
    }

    /** The fixed text so far. */
    String textSoFar() {
        return String.join("", literals) + text;
    }

    Template build(String server) {
        if (variables.isEmpty() || variables.size() > MOST_VARIABLES) {
            throw new IllegalArgumentException(
                    variables.isEmpty()
                            ? "it has no variable of " + server
                            : "it has more than " + MOST_VARIABLES + " variables");
        }
        // Lines come without the blanks around them.
        literals.set(0, literals.get(0).replaceFirst("^ +", ""));
        literals.add(text.replaceFirst("[ \r\n]+$", ""));
        if (literals.stream().anyMatch(literal -> literal.contains("\n"))) {
            throw new IllegalArgumentException("it has a line break, and a request must take one line");
        }
        return new Template(server, List.copyOf(literals), List.copyOf(variables));
    }

    private void add(@Nullable Variable next) {
        if (next == null) {
            return;
        }
        int last = variables.size() - 1;
        if (last < 0 || !text.isEmpty() || endsByItself(variables.get(last), next)) {
            literals.add(text);
            variables.add(next);
            text = "";
        } else {
            variables.set(last, joined(variables.get(last), next));
        }
    }

    private static boolean endsByItself(Variable first, Variable next) {
        return (first.shape() == Shape.HOST && isUrl(next)) || (first.time() != null && next.time() == null);
    }

    /** Nothing shows where one of two adjacent variables ends, so they are one. */
    private static Variable joined(Variable first, Variable next) {
        String written = first.written() + next.written();
        TimePattern time = first.time();
        TimePattern more = next.time();
        if (time != null && more != null) {
            return Variable.time(written, new TimePattern(time.strftime() + more.strftime(), time.isEnd()));
        }
        boolean url = isUrl(first) && next.shape() == Shape.QUERY;
        String holds = !url
                ? ""
                : next.holds().isEmpty() ? first.holds() : next.holds().equals("args") ? "uri_and_args" : "request_uri";
        return Variable.of(written, holds, Shape.LIST).escaped(first.escaping()).framed(first.padded(), false);
    }

    private static boolean isUrl(Variable variable) {
        return variable.holds().equals("uri") || variable.holds().equals("request_uri");
    }
}
