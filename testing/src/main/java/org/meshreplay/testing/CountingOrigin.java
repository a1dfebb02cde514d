package org.meshreplay.testing;

import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An origin that serves the {@link Resource} that each request names, and counts what it sees. */
public final class CountingOrigin implements AutoCloseable {
    private static final Pattern RANGE = Pattern.compile("bytes=(\\d+)-(\\d+)");
    private static final byte[] ZEROS = new byte[1 << 16];

    private final AtomicLong requests = new AtomicLong();
    private final AtomicLong bytes = new AtomicLong();
    private final Origin origin;

    public CountingOrigin() throws IOException {
        origin = new Origin(exchange -> {
            try (exchange) {
                answer(
                        exchange,
                        Resource.parse(
                                requireNonNull(exchange.getRequestHeaders().getFirst(Resource.HEADER))));
            }
        });
    }

    public int port() {
        return origin.port();
    }

    public long requests() {
        return requests.get();
    }

    /** Those of the bodies. */
    public long bytes() {
        return bytes.get();
    }

    @Override
    public void close() {
        origin.close();
    }

    private void answer(HttpExchange exchange, Resource resource) throws IOException {
        requests.incrementAndGet();
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(resource.fetchMillis()));
        exchange.getResponseHeaders().add("ETag", resource.etag());
        exchange.getResponseHeaders().add("Accept-Ranges", "bytes");
        exchange.getResponseHeaders().add("Cache-Control", "max-age=" + resource.lifetimeSeconds());
        if (resource.etag().equals(exchange.getRequestHeaders().getFirst("If-None-Match"))) {
            exchange.sendResponseHeaders(304, -1);
            return;
        }
        Matcher range =
                RANGE.matcher(String.valueOf(exchange.getRequestHeaders().getFirst("Range")));
        boolean partial = range.matches();
        long first = partial ? Long.parseLong(range.group(1)) : 0;
        long last = Math.min(resource.length() - 1, partial ? Long.parseLong(range.group(2)) : Long.MAX_VALUE);
        if (partial) {
            exchange.getResponseHeaders().add("Content-Range", "bytes " + first + "-" + last + "/" + resource.length());
        }
        bytes.addAndGet(last + 1 - first);
        exchange.sendResponseHeaders(partial ? 206 : 200, last + 1 - first);
        for (long left = last + 1 - first; left > 0; left -= ZEROS.length) {
            exchange.getResponseBody().write(ZEROS, 0, (int) Math.min(left, ZEROS.length));
        }
    }
}
