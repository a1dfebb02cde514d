package org.meshreplay.dist.browser;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A small study whose proxies, scenarios and URLs are named in markup, which would leave a trace if a page obeyed it. */
final class MarkupStudy {
    static final String PROXY = "<img src=x onerror=window.obeyed=1>{a|b}{{data}}";
    static final String SCENARIO = "</script><script>window.obeyed=1</script><!--<u>{b}&amp;";
    static final String REJECTED = "<marquee>soon</marquee>";

    private static final List<String> PROXIES = List.of(PROXY, "p1", "p2", "p3");

    private MarkupStudy() {}

    /** Writes one request a second, {@code from} so many seconds into the trace. */
    static Path writeTrace(Path file, int from, int requests) throws IOException {
        Random random = new Random(from);
        List<String> lines = new ArrayList<>(List.of("time,proxy,url,size"));
        for (int second = from; second < from + requests; second++) {
            int object = (int) (400 * Math.pow(random.nextDouble(), 3));
            lines.add((1_700_000_000 + second) + "," + PROXIES.get(random.nextInt(PROXIES.size()))
                    + ",http://example.com/<u>" + object + "," + (1_000 + object));
        }
        return Files.write(file, lines);
    }

    /** {@code trace} and {@code output} are further keys of those sections. */
    static void write(Path file, String trace, String output) throws IOException {
        Files.writeString(file, """
                trace: {%s}
                proxies: {names: ['%s']}
                cache: {size: 60KB}
                output: {window: 5m, %s}
                scenarios:
                  - {name: alone, scheme: none}
                  - {name: '%s', scheme: icp}
                  - {name: bloom, scheme: summary, average-object: 1KB, update: 30%%, load-factor: [4, 16]}
                  - {name: wasteful, scheme: hierarchy, parent-size: 1B}
                  - {name: central, scheme: global}
                """.formatted(trace, String.join("', '", PROXIES), output, SCENARIO));
    }
}
