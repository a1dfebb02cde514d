package org.meshreplay.connectors.format.template;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code -F} of varnishncsa: Apache's language with some variables of its own. Its times are the request's start. */
final class Varnish implements Dialect {
    private static final Pattern COMMAND = Pattern.compile("(?s)(?:[^%]*\\s)?-[a-z]*F\\s*(['\"].*|\\S+)");

    @Override
    public String name() {
        return "varnish";
    }

    @Override
    public void read(String written, TemplateBuilder into) {
        Matcher command = COMMAND.matcher(written);
        String format =
                command.matches() ? Directives.word(Directives.words(command.group(1)), 0) : Directives.bare(written);
        // In a systemd unit, every percent sign is written twice.
        boolean doubled = !format.replace("%%", "").contains("%");
        into.add(doubled ? format.replace("%%", "%") : format, Apache.VARIABLE, Varnish::variable);
    }

    private static Variable variable(Matcher match) {
        String written = match.group();
        return switch (match.group(4).equals("x") ? String.valueOf(match.group(2)) : "") {
            case "Varnish:handling" -> Variable.of(written, "varnish_handling", Shape.WORD);
            case "Varnish:hitmiss" -> Variable.of(written, "varnish_hitmiss", Shape.WORD);
            case "Varnish:side" -> Variable.of(written, "varnish_side", Shape.WORD);
            case "Varnish:time_firstbyte" -> Variable.of(written, "time_firstbyte", Shape.NUMBER);
            case "VSL:Timestamp:Resp[2]" -> Variable.of(written, "duration_s", Shape.NUMBER);
            default -> Apache.variable(match);
        };
    }
}
