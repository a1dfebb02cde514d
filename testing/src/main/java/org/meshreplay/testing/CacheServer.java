package org.meshreplay.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;

/**
 * A real nginx, Varnish or Squid that runs from a folder of its own and listens on loopback. Relative paths in its
 * configuration start from that folder. Closing it stops it, and its logs are then complete.
 */
public final class CacheServer implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final String OUTPUT = "output.txt";

    private final Path folder;
    private final int port;
    private final List<Process> processes = new ArrayList<>();

    private CacheServer(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder).toAbsolutePath();
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            this.port = free.getLocalPort();
        }
    }

    /** An nginx, from the content of its {@code http} block for the port on which it must listen. */
    public static CacheServer nginx(Path folder, IntFunction<String> http) throws IOException {
        Path program = Programs.path("nginx");
        CacheServer server = new CacheServer(folder);
        Path configuration = Files.writeString(server.folder.resolve("nginx.conf"), """
                daemon off;
                user %s;
                pid nginx.pid;
                events { worker_connections 4096; }
                http {
                  access_log off;
                  client_body_temp_path body;
                  proxy_temp_path proxy;
                  fastcgi_temp_path fastcgi;
                  uwsgi_temp_path uwsgi;
                  scgi_temp_path scgi;
                %s
                }
                """.formatted(
                        System.getProperty("user.name"), http.apply(server.port)));
        return server.start(List.of(program, "-p", server.folder, "-c", configuration, "-e", "stderr"));
    }

    /** A Varnish, with any more options for varnishd, such as {@code -s malloc,8m}. */
    public static CacheServer varnish(Path folder, String vcl, String... options) throws IOException {
        Path program = Programs.path("varnishd");
        CacheServer server = new CacheServer(folder);
        Path file = Files.writeString(server.folder.resolve("default.vcl"), vcl);
        List<Object> command = new ArrayList<>(List.of(
                program,
                "-F",
                "-j",
                "none",
                "-T",
                "none",
                "-n",
                server.folder.resolve("varnish"),
                "-a",
                server.address(),
                "-f",
                file));
        command.addAll(List.of(options));
        return server.start(command);
    }

    /**
     * A proxy that serves anyone on loopback. Started by root, Squid becomes another user, so {@code folder} is opened to
     * all, and the folders above it must let that user pass.
     *
     * @param lines more for squid.conf, which must use absolute paths
     */
    public static CacheServer squid(Path folder, String lines) throws IOException {
        Path program = Programs.path("squid");
        CacheServer server = new CacheServer(folder);
        Files.setPosixFilePermissions(server.folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        Path configuration = Files.writeString(server.folder.resolve("squid.conf"), """
                http_port %s
                udp_incoming_address 127.0.0.1
                dns_nameservers 127.0.0.1
                visible_hostname localhost
                pinger_enable off
                netdb_filename none
                pid_filename none
                cache_log %s
                shutdown_lifetime 0 seconds
                %s
                http_access allow all
                """.formatted(
                        server.address(), server.folder.resolve("cache.log"), lines));
        return server.start(List.of(program, "-N", "-n", "test" + server.port, "-f", configuration));
    }

    public int port() {
        return port;
    }

    public String address() {
        return "127.0.0.1:" + port;
    }

    /**
     * Writes all that a Varnish still remembers to a log, by varnishncsa.
     *
     * @param options such as {@code -F} and a format
     */
    public void writeVarnishLog(Path log, String... options) throws IOException {
        List<Object> command = new ArrayList<>(
                List.of(Programs.path("varnishncsa"), "-d", "-n", folder.resolve("varnish"), "-w", log));
        command.addAll(List.of(options));
        Process dump = launch(command);
        if (!hasEnded(dump) || dump.exitValue() != 0) {
            throw new IOException("varnishncsa failed: " + Files.readString(folder.resolve(OUTPUT)));
        }
    }

    @Override
    public void close() {
        for (Process process : processes) {
            List<ProcessHandle> workers = process.descendants().toList();
            process.destroy();
            if (!hasEnded(process)) {
                process.destroyForcibly();
            }
            workers.forEach(ProcessHandle::destroyForcibly);
        }
    }

    private CacheServer start(List<?> command) throws IOException {
        Process process = launch(command);
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!isListening()) {
            if (!process.isAlive() || System.nanoTime() > deadline) {
                close();
                throw new IOException(command.get(0) + " did not start: " + Files.readString(folder.resolve(OUTPUT)));
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        }
        return this;
    }

    private Process launch(List<?> command) throws IOException {
        Process process = new ProcessBuilder(
                        command.stream().map(Object::toString).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(folder.resolve(OUTPUT).toFile()))
                .start();
        processes.add(process);
        return process;
    }

    private boolean isListening() {
        try (Socket probe = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return probe.isConnected();
        } catch (IOException refused) {
            return false;
        }
    }

    private static boolean hasEnded(Process process) {
        try {
            return process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
