package org.meshreplay.job.watch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.Ports;
import org.meshreplay.job.report.Html;
import org.meshreplay.job.report.Page;

/** Serves the live page at {@code /}, and its data at {@code /data.json}. */
public final class PageServer implements AutoCloseable {
    private static final Pattern LOOPBACK_NAME = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1]");
    private static final int THREADS = 4;

    private record Snapshot(String json, String tag) {}

    private final String host;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    private volatile Snapshot snapshot;

    /** Starts to serve {@code first}. Port 0 takes any free one. */
    public PageServer(String host, int port, Page first) throws IOException {
        Ports.requireFree(host, 0, "--host");
        Ports.requireFree(host, port, "--port");
        this.host = host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
        snapshot = snapshotOf(first);
        server = HttpServer.create(new InetSocketAddress(host, port), 0);
        server.setExecutor(threads);
        server.createContext("/", this::answer);
        server.start();
    }

    public String address() {
        return "http://" + host + ":" + server.getAddress().getPort() + "/";
    }

    public boolean isOnLoopback() {
        return server.getAddress().getAddress().isLoopbackAddress();
    }

    void show(Page page) throws IOException {
        snapshot = snapshotOf(page);
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private static Snapshot snapshotOf(Page page) throws IOException {
        return new Snapshot(page.json(), "\"" + UUID.randomUUID() + "\"");
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            Snapshot now = snapshot;
            String path = exchange.getRequestURI().getPath();
            if (!isOurs(exchange.getRequestHeaders().getFirst("Host"))) {
                refuse(exchange, 403, "This page is served on loopback only. Open " + address());
            } else if (!Set.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
                exchange.getResponseHeaders().set("Allow", "GET, HEAD");
                refuse(exchange, 405, "This page can only be read.");
            } else if (path.equals("/")) {
                send(exchange, 200, "text/html", Html.live(now.json()));
            } else if (path.equals("/data.json")) {
                exchange.getResponseHeaders().set("ETag", now.tag());
                boolean known = now.tag().equals(exchange.getRequestHeaders().getFirst("If-None-Match"));
                send(
                        exchange,
                        known ? 304 : 200,
                        "application/json",
                        known ? new byte[0] : now.json().getBytes(UTF_8));
            } else {
                refuse(exchange, 404, "There is no such page. Open " + address());
            }
        }
    }

    /** A web site could otherwise read the results by pointing a name of its own at the loopback address. */
    private boolean isOurs(@Nullable String header) {
        String name = header == null ? "" : header.replaceFirst(":\\d+$", "").toLowerCase(Locale.ROOT);
        return !isOnLoopback()
                || name.equalsIgnoreCase(host)
                || LOOPBACK_NAME.matcher(name).matches();
    }

    private static void refuse(HttpExchange exchange, int status, String reason) throws IOException {
        send(exchange, status, "text/plain", (reason + "\n").getBytes(UTF_8));
    }

    private static void send(HttpExchange exchange, int status, String type, byte[] body) throws IOException {
        Map.of(
                        "Content-Type", type + "; charset=utf-8",
                        "Cache-Control", "no-cache",
                        "X-Content-Type-Options", "nosniff",
                        "Content-Security-Policy", "frame-ancestors 'none'")
                .forEach(exchange.getResponseHeaders()::set);
        boolean empty = body.length == 0 || exchange.getRequestMethod().equals("HEAD");
        exchange.sendResponseHeaders(status, empty ? -1 : body.length);
        if (!empty) {
            exchange.getResponseBody().write(body);
        }
    }
}
