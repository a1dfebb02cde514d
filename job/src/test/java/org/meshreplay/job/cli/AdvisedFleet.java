package org.meshreplay.job.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.meshreplay.testing.CacheServer;
import org.meshreplay.testing.CountingOrigin;

/** Real servers on loopback that run the files which `advise` wrote. Only their addresses and folders are changed. */
final class AdvisedFleet implements AutoCloseable {
    final CountingOrigin origin = new CountingOrigin();

    private final Path advice;
    private final List<CacheServer> servers = new ArrayList<>();
    private final Map<String, String> addresses = new HashMap<>(Map.of("127.0.0.1:8000", "127.0.0.1:" + origin.port()));

    AdvisedFleet(Path advice) throws IOException {
        this.advice = advice;
    }

    /** Starts each role, and returns the port at which each edge's clients arrive. */
    List<Integer> start(int edges) throws IOException {
        if (fileOf("parent").isPresent()) {
            addresses.put("127.2.0.1:8080", startAs("parent").address());
        }
        List<Integer> ports = new ArrayList<>();
        for (int number = 1; number <= edges; number++) {
            CacheServer edge = startAs("edge");
            addresses.put("127.1.0." + number + ":8080", edge.address());
            ports.add(edge.port());
        }
        return fileOf("front").isPresent()
                ? Collections.nCopies(edges, startAs("front").port())
                : ports;
    }

    @Override
    public void close() {
        servers.parallelStream().forEach(CacheServer::close);
        origin.close();
    }

    private CacheServer startAs(String role) throws IOException {
        Path file = fileOf(role).orElseThrow();
        String text = Pattern.compile("127\\.\\d+\\.\\d+\\.\\d+:\\d+")
                .matcher(Files.readString(file))
                .replaceAll(address -> requireNonNull(addresses.get(address.group())));
        Path folder = advice.resolve("server" + servers.size());
        CacheServer server;
        if (file.toString().endsWith(".conf")) {
            server = CacheServer.nginx(
                    folder,
                    port -> text.replaceAll("listen \\d+;", "listen 127.0.0.1:" + port + ";")
                            .replace("/var/cache/", ""));
        } else {
            List<String> options = new ArrayList<>(List.of("-p", "thread_pool_min=20"));
            Pattern.compile("(?m)^# +varnishd .*\\.vcl (.*)$")
                    .matcher(text)
                    .results()
                    .forEach(line -> options.addAll(List.of(line.group(1).split(" "))));
            server = CacheServer.varnish(folder, text, options.toArray(String[]::new));
        }
        servers.add(server);
        return server;
    }

    private Optional<Path> fileOf(String role) {
        return Stream.of(".conf", ".vcl")
                .map(ending -> advice.resolve("config").resolve(role + ending))
                .filter(Files::exists)
                .findFirst();
    }
}
