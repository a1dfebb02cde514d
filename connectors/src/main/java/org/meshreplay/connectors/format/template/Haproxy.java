package org.meshreplay.connectors.format.template;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** HAProxy's {@code log-format}. Its times are starts, its durations milliseconds, and its size has the headers. */
final class Haproxy implements Dialect {
    private static final Pattern VARIABLE =
            Pattern.compile("%%|%(?:\\([^)]*\\))?(?:\\{([^}]*)})?(?:\\[([^\\]]*)]|([a-zA-Z]+))");
    private static final Pattern HEADER = Pattern.compile("(req|res)\\.f?hdr\\(([\\w-]+)\\)");
    private static final String HTTP_LOG =
            "%ci:%cp [%tr] %ft %b/%s %TR/%Tw/%Tc/%Tr/%Ta %ST %B %CC %CS %tsc %ac/%fc/%bc/%sc/%rc %sq/%bq %hr %hs %{+Q}r";

    @Override
    public String name() {
        return "haproxy";
    }

    @Override
    public void read(String written, TemplateBuilder into) {
        String format = Directives.startsWith(written, "log-format")
                ? Directives.word(Directives.words(written), 1)
                : Directives.bare(written);
        if (format.matches("(?s).*%\\{[^}]*\\+(json|cbor).*")) {
            throw new IllegalArgumentException(
                    "with +json the log is plain JSON, which needs no log-format, and +cbor cannot be read");
        }
        String spelledOut =
                format.equals("option httplog") ? HTTP_LOG : format.replace("${HAPROXY_HTTP_LOG_FMT}", HTTP_LOG);
        Set<String> shared = new HashSet<>();
        // HAProxy merges blanks.
        into.add(spelledOut.replaceAll(" +", " "), VARIABLE, match -> {
            boolean forAll = "o".equals(match.group(3));
            Set<String> flags = forAll ? shared : new HashSet<>(shared);
            for (String flag : match.group(1) == null
                    ? List.<String>of()
                    : List.of(match.group(1).split(","))) {
                flags.remove(flag.replace('-', '+'));
                flags.add(flag);
            }
            return forAll ? null : flagged(match, flags);
        });
    }

    private static Variable flagged(Matcher match, Set<String> flags) {
        Variable variable =
                match.group(3) == null ? sample(match.group(), match.group(2)) : alias(match.group(), match.group(3));
        boolean hexadecimal = flags.contains("+X")
                && (variable.time() != null || variable.holds().equals("remote_addr"));
        boolean escaped = flags.contains("+E") || match.group().contains(",json");
        return (hexadecimal ? Variable.unknown(match.group()) : variable)
                .escaped(escaped ? Escaping.BACKSLASH : Escaping.NONE)
                .framed(false, flags.contains("+Q"));
    }

    private static Variable alias(String written, String name) {
        return switch (name) {
            case "t", "tr" -> Variable.start(written, "%d/%b/%Y:%H:%M:%S.%3N");
            case "T", "Tl", "trg", "trl" -> Variable.start(written, TimePattern.COMMON);
            case "Ts" -> Variable.start(written, "%s");
            case "ms" -> Variable.start(written, "%3n");
            case "Ta" -> Variable.of(written, "elapsed_ms", Shape.NUMBER);
            case "Tu", "Tt" -> Variable.of(written, "duration_ms", Shape.NUMBER);
            case "Tr" -> Variable.of(written, "upstream_ms", Shape.NUMBER);
            case "ci" -> Variable.of(written, "remote_addr", Shape.WORD);
            case "H" -> Variable.of(written, "machine", Shape.WORD);
            case "r" -> Variable.of(written, "request", Shape.REQUEST);
            case "HM" -> Variable.of(written, "request_method", Shape.WORD);
            case "HU" -> Variable.of(written, "request_uri", Shape.LIST);
            case "HP", "HPO" -> Variable.of(written, "uri", Shape.LIST);
            case "HQ" -> Variable.of(written, "query_string", Shape.QUERY);
            case "ST" -> Variable.of(written, "status", Shape.STATUS);
            case "B" -> Variable.of(written, "bytes_sent", Shape.NUMBER);
            case "cp", "TR", "Tw", "Tc", "Tq", "U" -> Variable.of(written, "", Shape.NUMBER);
            case "hr", "hs" -> Variable.of(written, "", Shape.CAPTURES);
            default -> Variable.unknown(written);
        };
    }

    private static Variable sample(String written, String expression) {
        String fetch = expression.replaceFirst(",json(\\(.*\\))?$", "");
        Matcher header = HEADER.matcher(fetch);
        if (header.matches()) {
            return header.group(1).equals("req")
                    ? Variable.requestHeader(written, header.group(2))
                    : Variable.responseHeader(written, header.group(2));
        }
        return switch (fetch) {
            case "src" -> alias(written, "ci");
            case "hostname" -> alias(written, "H");
            case "capture.req.method", "method" -> alias(written, "HM");
            case "capture.req.uri", "url", "pathq" -> alias(written, "HU");
            case "txn.status", "status" -> alias(written, "ST");
            case "res.cache_hit" -> Variable.of(written, "cache_hit", Shape.WORD);
            default -> Variable.unknown(written);
        };
    }
}
