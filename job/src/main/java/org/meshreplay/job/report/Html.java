package org.meshreplay.job.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Puts a page's data, its style, its scripts and the chart library into one document. */
public final class Html {
    private static final String CHART_LIBRARY = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    /** They become one script, in this order. */
    private static final List<String> SCRIPTS = List.of(
            "dom",
            "measures",
            "selection",
            "card",
            "table",
            "shares",
            "trade-offs",
            "sweeps",
            "timeline",
            "response-times",
            "served",
            "paper",
            "page");

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");
    private static final String TEMPLATE = resource("page.html");
    private static final String STYLE = resource("page.css");
    private static final String LIBRARY = resource(CHART_LIBRARY);
    private static final String SCRIPT =
            SCRIPTS.stream().map(name -> resource(name + ".js")).collect(Collectors.joining("\n"));

    /** Only our own scripts and style may run, and nothing may be loaded. */
    private static final String POLICY = "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; "
            + "style-src " + hash(STYLE) + "; script-src " + hash(LIBRARY) + " " + hash(SCRIPT);

    private Html() {}

    static byte[] offline(Page page) throws IOException {
        return document(POLICY, page.json());
    }

    /** The page that asks its server for newer data, given {@link Page#json}. */
    public static byte[] live(String json) {
        return document(POLICY + "; connect-src 'self'", json);
    }

    /** One pass over the template alone, so that no text from a log is ever taken for a placeholder. */
    private static byte[] document(String policy, String json) {
        Map<String, String> parts =
                Map.of("policy", policy, "style", STYLE, "library", LIBRARY, "script", SCRIPT, "data", json);
        StringBuilder html = new StringBuilder(LIBRARY.length() + json.length() + (1 << 16));
        Matcher placeholder = PLACEHOLDER.matcher(TEMPLATE);
        int copied = 0;
        while (placeholder.find()) {
            html.append(TEMPLATE, copied, placeholder.start()).append(requireNonNull(parts.get(placeholder.group(1))));
            copied = placeholder.end();
        }
        return html.append(TEMPLATE, copied, TEMPLATE.length()).toString().getBytes(UTF_8);
    }

    /** Browsers hash a script after they have turned its line ends into line feeds. */
    private static String resource(String name) {
        try (InputStream in = requireNonNull(Html.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static String hash(String source) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(source.getBytes(UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
