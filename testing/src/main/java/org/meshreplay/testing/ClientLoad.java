package org.meshreplay.testing;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Requests that are sent at their times to fleets on loopback. It ends by itself, within a minute of the last. */
public record ClientLoad(List<Visit> visits) {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /**
     * One client's request.
     *
     * @param micros after the first request
     * @param range such as {@code 0-99}, or empty
     * @param conditional whether the client holds the resource's version
     */
    public record Visit(long micros, int edge, String path, Resource resource, String range, boolean conditional) {}

    /**
     * Sends each visit to its edge in every fleet, which is a list of ports. It fails on an error status.
     *
     * @return how many responses broke off, as nginx lets one do whose slices are of different versions
     */
    public int sendTo(List<List<Integer>> fleets) {
        HttpClient client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .proxy(HttpClient.Builder.NO_PROXY)
                .build();
        List<CompletableFuture<HttpResponse<Void>>> sent = new ArrayList<>();
        long start = System.nanoTime();
        for (Visit visit : visits) {
            LockSupport.parkNanos(start + TimeUnit.MICROSECONDS.toNanos(visit.micros) - System.nanoTime());
            fleets.forEach(ports -> sent.add(
                    client.sendAsync(request(visit, ports.get(visit.edge)), HttpResponse.BodyHandlers.discarding())));
        }
        int broken = 0;
        for (CompletableFuture<HttpResponse<Void>> answer : sent) {
            try {
                HttpResponse<Void> response =
                        answer.orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
                if (response.statusCode() >= 400) {
                    throw new IllegalStateException(response.uri() + " was answered with " + response.statusCode());
                }
            } catch (CompletionException failure) {
                if (!(failure.getCause() instanceof IOException cause) || cause instanceof ConnectException) {
                    throw failure;
                }
                broken++;
            }
        }
        return broken;
    }

    private static HttpRequest request(Visit visit, int port) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + visit.path))
                .timeout(PATIENCE)
                .header(Resource.HEADER, visit.resource.header());
        if (!visit.range.isEmpty()) {
            request.header("Range", "bytes=" + visit.range);
        }
        if (visit.conditional) {
            request.header("If-None-Match", visit.resource.etag());
        }
        return request.build();
    }
}
