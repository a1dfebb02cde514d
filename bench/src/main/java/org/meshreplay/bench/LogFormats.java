package org.meshreplay.bench;

import java.io.BufferedWriter;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import org.meshreplay.connectors.file.TraceFile;
import org.meshreplay.connectors.file.TraceFiles;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.record.TraceReader;
import org.meshreplay.model.option.Options;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "log-format",
        description = "Reading by a log-format, against the built-in Combined reader on the same file.")
final class LogFormats implements Callable<Integer> {
    private static final String COMBINED =
            "$remote_addr - $remote_user [$time_local] \"$request\" $status $body_bytes_sent \"$http_referer\" \"$http_user_agent\"";
    private static final String RECOMMENDED =
            COMBINED + " $upstream_cache_status $request_time $msec $upstream_response_time"
                    + " \"$http_range\" \"$sent_http_content_range\" \"$sent_http_cache_control\" \"$sent_http_etag\" $host";
    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("dd/MMM/uuuu:HH:mm:ss Z", Locale.US).withZone(ZoneOffset.UTC);
    private static final List<String> AGENTS = List.of(
            "Mozilla/5.0 (X11; Linux x86_64; rv:136.0) Gecko/20100101 Firefox/136.0",
            "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/134.0.0.0 Safari/537.36",
            "curl/8.5.0");
    private static final int WARM_UP_ROUNDS = 2;

    @Mixin
    Workbench bench;

    @Option(names = "--lines", description = "In each file (default: ${DEFAULT-VALUE}).")
    int lines = 1_000_000;

    @Option(names = "--rounds", description = "The turns that each reader takes (default: ${DEFAULT-VALUE}).")
    int rounds = 7;

    @Override
    public Integer call() throws IOException {
        Path combined = log("combined", false);
        Path recommended = log("recommended", true);
        compare("Combined", combined, COMBINED);
        compare("The recommended format", recommended, RECOMMENDED);
        return 0;
    }

    private void compare(String work, Path log, String format) throws IOException {
        TraceFile file =
                TraceFiles.find(List.of(log.toString()), "", "the benchmark").get(0);
        ReadSettings byFormat = ReadSettings.read(Options.of("trace", Map.of("log-format", Map.of("nginx", format))));
        List<Double> builtIn = new ArrayList<>();
        List<Double> compiled = new ArrayList<>();
        for (int round = 0; round < WARM_UP_ROUNDS + rounds; round++) {
            builtIn.add(nanosPerLine(file, ReadSettings.defaults()));
            compiled.add(nanosPerLine(file, byFormat));
        }
        double theirs = Workbench.median(builtIn.subList(WARM_UP_ROUNDS, builtIn.size()));
        double ours = Workbench.median(compiled.subList(WARM_UP_ROUNDS, compiled.size()));
        Workbench.print(
                "%s: %.0f ns a line by log-format, %.0f ns by the built-in reader: %.2f times its speed",
                work, ours, theirs, theirs / ours);
    }

    private double nanosPerLine(TraceFile file, ReadSettings settings) throws IOException {
        long start = System.nanoTime();
        long requests = 0;
        try (TraceReader reader = file.open(settings)) {
            while (reader.next() == TraceReader.Step.REQUEST) {
                requests++;
            }
        }
        if (requests != lines) {
            throw new IllegalStateException("Line " + (requests + 1) + " of " + file.place() + " was not read");
        }
        return (double) (System.nanoTime() - start) / lines;
    }

    private Path log(String name, boolean withCaching) throws IOException {
        Path log = bench.resolve(name + "-" + lines + ".log");
        if (Files.exists(log)) {
            return log;
        }
        Random random = new Random(1);
        try (BufferedWriter out = Files.newBufferedWriter(log)) {
            for (long millis = 1_709_294_400_000L, line = 0; line < lines; line++, millis += random.nextInt(20)) {
                int object = random.nextInt(1_000_000);
                out.write("192.0." + random.nextInt(256) + "." + random.nextInt(256) + " - - ["
                        + DATE.format(Instant.ofEpochMilli(millis))
                        + "] \"GET /assets/" + object + "/picture.jpg HTTP/1.1\" 200 " + (1 + object / 7) + " \""
                        + (random.nextBoolean() ? "-" : "https://www.example.com/news/" + random.nextInt(999)) + "\" \""
                        + AGENTS.get(random.nextInt(AGENTS.size())) + "\""
                        + (withCaching ? caching(millis, object, random) : "") + "\n");
            }
        }
        return log;
    }

    private static String caching(long millis, int object, Random random) {
        boolean hit = random.nextInt(4) > 0;
        BigDecimal elapsed = BigDecimal.valueOf(hit ? 0 : random.nextInt(500), 3);
        return (hit ? " HIT " : " MISS ") + elapsed + " " + BigDecimal.valueOf(millis, 3) + " " + (hit ? "-" : elapsed)
                + " \"-\" \"-\" \"max-age=3600\" \"\\x22" + Integer.toHexString(object) + "\\x22\" www.example.com";
    }
}
