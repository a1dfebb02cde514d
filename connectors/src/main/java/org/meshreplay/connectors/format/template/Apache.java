package org.meshreplay.connectors.format.template;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Apache's {@code LogFormat}. Its times are the request's start unless they say {@code end:}. */
final class Apache implements Dialect {
    /** Status conditions and the signs for the original or final request may stand on either side of the argument. */
    static final Pattern VARIABLE = Pattern.compile("%%|%([!\\d,<>]*)(?:\\{([^}]*)})?([<>]?)(\\^..|[a-zA-Z])");

    @Override
    public String name() {
        return "apache";
    }

    @Override
    public void read(String written, TemplateBuilder into) {
        String format = Directives.startsWith(written, "LogFormat")
                ? Directives.word(Directives.words(written), 1)
                : Directives.startsWith(written, "CustomLog|GlobalLog")
                        ? Directives.word(Directives.words(written), 2)
                        : Directives.bare(written);
        into.add(format, VARIABLE, Apache::variable);
    }

    /** varnishncsa shares these. */
    static Variable variable(Matcher match) {
        String written = match.group();
        String argument = match.group(2) == null ? "" : match.group(2);
        return switch (match.group(4)) {
            case "t" -> time(written, argument);
            case "a" -> Variable.of(written, "remote_addr", Shape.WORD);
            case "h" -> Variable.of(written, "remote_host", Shape.WORD);
            case "r" -> Variable.of(written, "request", Shape.REQUEST);
            case "m" -> Variable.of(written, "request_method", Shape.WORD);
            case "U" -> Variable.of(written, "uri", Shape.LIST);
            case "q" -> Variable.of(written, "query_string", Shape.QUERY);
            case "V" -> Variable.of(written, "host", Shape.HOST);
            case "v" -> Variable.of(written, "server_name", Shape.HOST);
            case "s" -> Variable.of(written, written.contains(">") ? "status" : "status_code", Shape.STATUS);
            case "b", "B" -> Variable.of(written, "body_bytes_sent", Shape.NUMBER);
            case "O" -> Variable.of(written, "bytes_sent", Shape.NUMBER);
            case "D" -> Variable.of(written, "elapsed_us", Shape.NUMBER);
            case "T" ->
                Variable.of(
                        written, argument.matches("ms|us") ? "elapsed_" + argument : "elapsed_whole_s", Shape.NUMBER);
            case "I", "S", "k", "p" -> Variable.of(written, "", Shape.NUMBER);
            case "i" -> Variable.requestHeader(written, argument);
            case "o" -> Variable.responseHeader(written, argument);
            // mod_cache explains itself in a sentence.
            case "e" ->
                argument.equals("cache-status")
                        ? Variable.of(written, "cache_status", Shape.TEXT)
                        : Variable.unknown(written);
            default -> Variable.unknown(written);
        };
    }

    private static Variable time(String written, String argument) {
        String form = argument.replaceFirst("^(begin|end)(:|$)", "");
        String strftime =
                switch (form) {
                    case "" -> "[" + TimePattern.COMMON + "]";
                    case "sec" -> "%s";
                    case "msec" -> "%s%3N";
                    case "usec" -> "%s%6N";
                    case "msec_frac" -> "%3N";
                    case "usec_frac" -> "%6N";
                    default -> form;
                };
        return Variable.time(written, new TimePattern(strftime, argument.matches("end(:.*)?")));
    }
}
