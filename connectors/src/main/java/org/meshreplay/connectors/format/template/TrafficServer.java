package org.meshreplay.connectors.format.template;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The formats of Apache Traffic Server. Its times are the request's start, and it escapes nothing unless asked to. */
final class TrafficServer implements Dialect {
    private static final Pattern VARIABLE = Pattern.compile("%<(?:\\{([^}]*)})?(\\w*)([^>]*)>");
    /** As in logging.yaml, or in the Lua and XML files before it. */
    private static final Pattern DIRECTIVE = Pattern.compile("(?is)[^%]*?\\bformat\\s*[:=]\\s*(['\"].*)");

    @Override
    public String name() {
        return "ats";
    }

    @Override
    public void read(String written, TemplateBuilder into) {
        Matcher directive = DIRECTIVE.matcher(written);
        String format = directive.matches()
                ? Directives.word(Directives.words(directive.group(1)), 0)
                : Directives.bare(written);
        // In a JSON format, the server is told to escape for it.
        Escaping usual = format.startsWith("{") ? Escaping.BACKSLASH : Escaping.NONE;
        into.add(format, VARIABLE, match -> {
            boolean encoded = match.group(1) != null && match.group(2).startsWith("e");
            // A slice of a value is not the value.
            Variable variable = match.group(3).isEmpty() ? variable(match) : Variable.unknown(match.group());
            return variable.escaped(encoded ? Escaping.PERCENT : usual);
        });
    }

    private static Variable variable(Matcher match) {
        String written = match.group();
        String header = match.group(1) == null ? "" : match.group(1);
        return switch (match.group(2)) {
            case "cqtq" -> Variable.start(written, "%s.%3N");
            case "cqts" -> Variable.start(written, "%s");
            case "cqtn" -> Variable.start(written, TimePattern.COMMON);
            case "cqtd" -> Variable.start(written, "%F");
            case "cqtt" -> Variable.start(written, "%T");
            case "ttms" -> Variable.of(written, "elapsed_ms", Shape.NUMBER);
            case "ttmsf" -> Variable.of(written, "elapsed_s", Shape.NUMBER);
            case "tts" -> Variable.of(written, "elapsed_whole_s", Shape.NUMBER);
            case "stms" -> Variable.of(written, "upstream_ms", Shape.NUMBER);
            case "stmsf" -> Variable.of(written, "upstream_s", Shape.NUMBER);
            case "chi" -> Variable.of(written, "remote_addr", Shape.WORD);
            case "phn" -> Variable.of(written, "machine", Shape.WORD);
            case "cqtx" -> Variable.of(written, "request", Shape.REQUEST);
            case "cqhm" -> Variable.of(written, "request_method", Shape.WORD);
            case "cquuc" -> Variable.of(written, "url", Shape.LIST);
            case "cqu", "cquc", "pqu", "pquc", "cluc" -> Variable.of(written, "request_url", Shape.LIST);
            case "cquup", "cqup", "pqup" -> Variable.of(written, "reqPath", Shape.LIST);
            case "cquuh" -> Variable.of(written, "host", Shape.HOST);
            case "pssc" -> Variable.of(written, "status", Shape.STATUS);
            case "pscl" -> Variable.of(written, "body_bytes_sent", Shape.NUMBER);
            case "psql" -> Variable.of(written, "bytes_sent", Shape.NUMBER);
            case "fsiz" -> Variable.of(written, "object_length", Shape.NUMBER);
            case "crc" -> Variable.of(written, "cache_status", Shape.WORD);
            case "chm" -> Variable.of(written, "cache_result", Shape.WORD);
            case "cqh", "ecqh" -> Variable.requestHeader(written, header);
            case "psh", "epsh" -> Variable.responseHeader(written, header);
            case "ssh", "essh", "cssh", "ecssh" -> Variable.originHeader(written, header);
            default -> Variable.unknown(written);
        };
    }
}
