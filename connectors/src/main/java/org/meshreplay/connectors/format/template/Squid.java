package org.meshreplay.connectors.format.template;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Squid's {@code logformat}. Its times are the request's end, its durations milliseconds, and its size has the headers. */
final class Squid implements Dialect {
    /** Text may follow a code directly, so the short codes are spelled out. */
    private static final Pattern VARIABLE = Pattern.compile(
            "%%|%([\"\\[#/']?)(-?\\d*)(?:\\.(\\d+))?(?:\\{([^}]*)})?(?:http::)?"
                    + "(\\w+::[<>]?\\w+|[<>]?(?:handshake|ha|Hs|r[mupvsdP]|s[thHS]|l[ap])|[<>](?:[a-z]{2,}|[aAph])|t[sulgrS]|S[sh]|[a-zA-Z_]+)(?:\\{([^}]*)})?");

    @Override
    public String name() {
        return "squid";
    }

    @Override
    public void read(String written, TemplateBuilder into) {
        String format = Directives.bare(written.replaceFirst("^logformat\\s+\\S+\\s+", ""));
        into.add(format, VARIABLE, match -> {
            Variable variable = variable(match);
            String encoding = match.group(1).isEmpty() ? encodingAfter(into.textSoFar()) : match.group(1);
            return variable.escaped(escaping(encoding, variable))
                    .framed(match.group(2).matches("-?[1-9]\\d*"), encoding.equals("/"));
        });
    }

    /** A quote or a bracket in the format sets the encoding of the codes within. */
    private static String encodingAfter(String text) {
        String open = "";
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (open.isEmpty() && (c == '"' || c == '[')) {
                open = String.valueOf(c);
            } else if (open.equals(c == ']' ? "[" : c == '"' ? "\"" : "-")) {
                open = "";
            }
        }
        return open;
    }

    /** By default Squid encodes headers but leaves percent signs alone, so a URL cannot be decoded and need not be. */
    private static Escaping escaping(String encoding, Variable variable) {
        return switch (encoding) {
            case "\"", "/" -> Escaping.BACKSLASH;
            case "#", "[" -> Escaping.PERCENT;
            case "" -> variable.holds().contains("http_") ? Escaping.PERCENT : Escaping.NONE;
            default -> Escaping.NONE;
        };
    }

    private static Variable variable(Matcher match) {
        String written = match.group();
        String argument = match.group(4) != null ? match.group(4) : match.group(6) != null ? match.group(6) : "";
        String date = argument.isEmpty() ? TimePattern.COMMON : argument;
        return switch (match.group(5)) {
            case "ts" -> Variable.end(written, "%s");
            case "tu" ->
                Variable.end(
                        written, "%" + (String.valueOf(match.group(3)).matches("[1-6]") ? match.group(3) : "3") + "n");
            case "tl" -> Variable.end(written, date);
            // Squid 5 writes no offset here, whatever its manual says.
            case "tg" -> Variable.end(written, (argument.isEmpty() ? "%d/%b/%Y:%H:%M:%S" : argument) + "%!");
            case "tS" -> Variable.start(written, "%s.%3N");
            case "tr" -> Variable.of(written, "elapsed_ms", Shape.NUMBER);
            case "<tt" -> Variable.of(written, "upstream_ms", Shape.NUMBER);
            case "<pt" -> Variable.of(written, "upstream_time_ms", Shape.NUMBER);
            case ">a" -> Variable.of(written, "remote_addr", Shape.WORD);
            case ">A" -> Variable.of(written, "remote_host", Shape.WORD);
            case "rm", ">rm" -> Variable.of(written, "request_method", Shape.WORD);
            case ">ru" -> Variable.of(written, "url", Shape.LIST);
            case "ru" -> Variable.of(written, "request_url", Shape.LIST);
            case "rp", ">rp" -> Variable.of(written, "request_uri", Shape.LIST);
            case ">rd" -> Variable.of(written, "host", Shape.HOST);
            case "Hs", ">Hs" -> Variable.of(written, "status", Shape.STATUS);
            case "<st" -> Variable.of(written, "bytes_sent", Shape.NUMBER);
            case "Ss" -> Variable.of(written, "cache_status", Shape.WORD);
            case "Sh" -> Variable.of(written, "hierarchy_code", Shape.WORD);
            case ">h", ">ha" ->
                argument.isEmpty() ? Variable.of(written, "", Shape.TEXT) : Variable.requestHeader(written, argument);
            case "<h" ->
                argument.isEmpty() ? Variable.of(written, "", Shape.TEXT) : Variable.responseHeader(written, argument);
            default -> Variable.unknown(written);
        };
    }
}
