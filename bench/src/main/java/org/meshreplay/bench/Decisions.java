package org.meshreplay.bench;

import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import org.meshreplay.model.Mix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "decisions",
        description = "The time of calibrate and advise, against that of a plain run on the same logs.")
final class Decisions implements Callable<Integer> {
    private static final String NGINX_FORMAT =
            "$remote_addr $msec \"$request\" $status $body_bytes_sent $upstream_cache_status $request_time \"$sent_http_cache_control\"";
    private static final int PROXIES = 8;
    private static final long CACHE_BYTES = 1L << 30;
    private static final int BLOCK = 4096;

    @Mixin
    Workbench bench;

    @Option(names = "--lines", description = "In all logs together (default: ${DEFAULT-VALUE}).")
    int lines = 16_000_000;

    @Option(names = "--squid", description = "Take Squid's logs instead of nginx's.")
    boolean squid;

    @Option(names = "--logs-only", description = "Only write the logs.")
    boolean logsOnly;

    @Override
    public Integer call() throws IOException {
        String study = "trace: {files: ['" + logs() + "']"
                + (squid ? "" : ", log-format: {nginx: '" + NGINX_FORMAT + "'}") + "}";
        if (logsOnly) {
            return 0;
        }
        double run = bench.start(bench.run(study), "").finish().seconds();
        Workbench.print("%-10s %6.1f s", "run", run);
        Path calibration = bench.resolve("calibration");
        time("calibrate", bench.resolve("study.yaml"), calibration, run);
        time("advise", calibration.resolve("fleet.yaml"), bench.resolve("advice"), run);
        return 0;
    }

    private void time(String command, Path study, Path out, double run) throws IOException {
        Watched done = bench.start(
                        List.of(Workbench.PRODUCT.toString(), command, study.toString(), "--out", out.toString()), "")
                .finish();
        String answer = done.output()
                .lines()
                .dropWhile(line -> !line.isEmpty())
                .skip(1)
                .findFirst()
                .orElseThrow();
        Workbench.print("%-10s %6.1f s, %.1f times the run. %s", command, done.seconds(), done.seconds() / run, answer);
    }

    /** The logs of LRU caches of a known size, written the first time. */
    private Path logs() throws IOException {
        Path logs = bench.resolve((squid ? "squid-" : "nginx-") + lines);
        if (!Files.exists(logs)) {
            Path partial = Files.createDirectories(bench.resolve("partial"));
            for (int proxy = 1; proxy <= PROXIES; proxy++) {
                writeLog(partial.resolve("edge" + proxy + ".log"), new Random(proxy));
            }
            Files.move(partial, logs);
        }
        return logs;
    }

    private void writeLog(Path log, Random random) throws IOException {
        Map<Integer, Integer> cache = new LinkedHashMap<>(16, 0.75f, true);
        long used = 0;
        long millis = 1_709_294_400_000L;
        try (BufferedWriter out = Files.newBufferedWriter(log)) {
            for (int line = 0; line < lines / PROXIES; line++, millis += random.nextInt(20)) {
                int object = (int) (lines / 8.0 * Math.pow(random.nextDouble(), 5));
                int size = 500 + Math.floorMod(Mix.mix(object), 30_000);
                boolean hit = cache.get(object) != null;
                if (!hit) {
                    int room = squid ? size : (size / BLOCK + 1) * BLOCK;
                    cache.put(object, room);
                    for (used += room; used > CACHE_BYTES; ) {
                        used -= requireNonNull(
                                cache.remove(cache.keySet().iterator().next()));
                    }
                }
                out.write(lineOf(BigDecimal.valueOf(millis, 3), "/assets/" + object + ".jpg", size, hit));
            }
        }
    }

    private String lineOf(BigDecimal time, String path, int size, boolean hit) {
        return squid
                ? time + (hit ? " 0 192.0.2.1 TCP_HIT/200 " : " 3 192.0.2.1 TCP_MISS/200 ") + size
                        + " GET http://www.example.com" + path + (hit ? " - HIER_NONE/-" : " - HIER_DIRECT/192.0.2.9")
                        + " image/jpeg\n"
                : "192.0.2.1 " + time + " \"GET " + path + " HTTP/1.1\" 200 " + size
                        + (hit ? " HIT 0.000" : " MISS 0.003") + " \"max-age=86400\"\n";
    }
}
