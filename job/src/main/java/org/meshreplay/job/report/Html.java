package org.meshreplay.job.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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
            "grid",
            "served",
            "traffic",
            "paper",
            "briefing",
            "page");

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");
    private static final String TEMPLATE = new String(resources(List.of("page.html")), UTF_8);
    private static final byte[] STYLE = resources(List.of("page.css"));
    private static final byte[] LIBRARY = resources(List.of(CHART_LIBRARY));
    private static final byte[] SCRIPT =
            resources(SCRIPTS.stream().map(name -> name + ".js").toList());

    private Html() {}

    static byte[] offline(Page page) throws IOException {
        return document(page.json(), "'none'");
    }

    /** The page that asks its server for newer data, given {@link Page#json}. */
    public static byte[] live(String json) {
        return document(json, "'self'");
    }

    /** One pass over the template alone, so that no text from a log is ever taken for a placeholder. */
    private static byte[] document(String json, String connections) {
        Map<String, byte[]> parts = Map.of(
                "nonce",
                UUID.randomUUID().toString().getBytes(UTF_8),
                "connections",
                connections.getBytes(UTF_8),
                "style",
                STYLE,
                "library",
                LIBRARY,
                "script",
                SCRIPT,
                "data",
                json.getBytes(UTF_8));
        ByteArrayOutputStream html = new ByteArrayOutputStream(LIBRARY.length + json.length() + (1 << 16));
        Matcher placeholder = PLACEHOLDER.matcher(TEMPLATE);
        int copied = 0;
        while (placeholder.find()) {
            html.writeBytes(TEMPLATE.substring(copied, placeholder.start()).getBytes(UTF_8));
            html.writeBytes(requireNonNull(parts.get(placeholder.group(1))));
            copied = placeholder.end();
        }
        html.writeBytes(TEMPLATE.substring(copied).getBytes(UTF_8));
        return html.toByteArray();
    }

    private static byte[] resources(List<String> names) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (String name : names) {
            try (InputStream in = requireNonNull(Html.class.getResourceAsStream(name), name)) {
                in.transferTo(all);
            } catch (IOException unreadable) {
                throw new UncheckedIOException(unreadable);
            }
        }
        return all.toByteArray();
    }
}
