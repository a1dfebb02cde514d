package org.meshreplay.connectors.format.template;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** nginx's {@code log_format}. It writes a line when the request has ended, and its durations are in seconds. */
final class Nginx implements Dialect {
    private static final Pattern VARIABLE = Pattern.compile("\\$(?:\\{(\\w+)}|(\\w+))");
    /** A directive that has lost its keyword, and perhaps its name. */
    private static final Pattern STRINGS =
            Pattern.compile("(?s)(\\w+\\s+(?=escape=|'))?(escape=\\w+\\s+['\"].*|'.*'\\s*;?|\".*\"\\s*;)");

    @Override
    public String name() {
        return "nginx";
    }

    @Override
    public void read(String written, TemplateBuilder into) {
        Matcher strings = STRINGS.matcher(written);
        List<String> words;
        if (Directives.startsWith(written, "log_format")) {
            List<String> all = withoutSemicolon(Directives.words(written));
            Directives.word(all, 2);
            words = all.subList(2, all.size());
        } else {
            words = strings.matches()
                    ? withoutSemicolon(Directives.words(strings.group(2)))
                    : List.of(Directives.bare(written));
        }
        boolean namesEscape = words.get(0).matches("escape=\\w+");
        Escaping escaping = words.get(0).equals("escape=none") ? Escaping.NONE : Escaping.BACKSLASH;
        // Only under the default escaping is a missing query a dash, which then sticks to a path before it.
        String query = namesEscape && !words.get(0).equals("escape=default") ? "query_string" : "args";
        into.add(
                String.join("", words.subList(namesEscape ? 1 : 0, words.size())),
                VARIABLE,
                match -> variable(
                                match.group(),
                                (match.group(1) != null ? match.group(1) : match.group(2)).toLowerCase(Locale.ROOT),
                                query)
                        .escaped(escaping));
    }

    private static List<String> withoutSemicolon(List<String> words) {
        return words.contains(";") ? words.subList(0, words.indexOf(";")) : words;
    }

    private static Variable variable(String written, String name, String query) {
        return switch (name) {
            case "time_local" -> Variable.end(written, TimePattern.COMMON);
            case "time_iso8601" -> Variable.end(written, "%FT%T%z");
            case "msec" -> Variable.end(written, "%s.%3N");
            case "remote_addr" -> Variable.of(written, name, Shape.WORD);
            case "request" -> Variable.of(written, name, Shape.REQUEST);
            case "request_method", "upstream_cache_status" -> Variable.of(written, name, Shape.WORD);
            case "request_uri" -> Variable.of(written, name, Shape.LIST);
            case "uri", "document_uri" -> Variable.of(written, "uri", Shape.LIST);
            case "args", "query_string" -> Variable.of(written, query, Shape.QUERY);
            case "is_args" -> Variable.of(written, "", Shape.QUERY);
            case "host", "server_name" -> Variable.of(written, name, Shape.HOST);
            case "hostname" -> Variable.of(written, "machine", Shape.WORD);
            case "status" -> Variable.of(written, name, Shape.STATUS);
            case "body_bytes_sent", "bytes_sent", "upstream_response_time", "upstream_header_time" ->
                Variable.of(written, name, Shape.NUMBER);
            case "request_time" -> Variable.of(written, "elapsed_s", Shape.NUMBER);
            case "request_length",
                    "upstream_status",
                    "upstream_connect_time",
                    "upstream_response_length",
                    "connection",
                    "remote_port",
                    "server_port" -> Variable.of(written, "", Shape.NUMBER);
            default -> header(written, name);
        };
    }

    private static Variable header(String written, String name) {
        String header = name.replaceFirst("^(sent_|upstream_)?http_", "");
        if (name.startsWith("http_")) {
            return Variable.requestHeader(written, header);
        }
        if (name.startsWith("sent_http_")) {
            return Variable.responseHeader(written, header);
        }
        return name.startsWith("upstream_http_") ? Variable.originHeader(written, header) : Variable.unknown(written);
    }
}
