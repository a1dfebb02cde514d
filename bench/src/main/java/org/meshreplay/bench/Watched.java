package org.meshreplay.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process whose time and memory are measured. Memory figures need Linux. */
final class Watched {
    private static final Pattern PEAK = Pattern.compile("VmHWM:\\s+(\\d+) kB");
    private static final Pattern LIVE = Pattern.compile("(?m)^Total\\s+\\d+\\s+(\\d+)");

    private final Process process;
    private final Path log;
    private final long startNanos = System.nanoTime();
    private long endNanos;
    private long peakBytes;
    private Duration processorTime = Duration.ZERO;

    Watched(List<String> command, Path log, String javaOptions) throws IOException {
        this.log = log;
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(requireNonNull(log.getParent()).toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().merge("JAVA_OPTS", javaOptions, (inherited, own) -> inherited + " " + own);
        process = builder.start();
    }

    /** Waits for at most this long, and says whether the process is still running. */
    boolean runsAfter(long millis) {
        try {
            Matcher peak = PEAK.matcher(Files.readString(Path.of("/proc", Long.toString(process.pid()), "status")));
            peakBytes = peak.find() ? Long.parseLong(peak.group(1)) << 10 : peakBytes;
        } catch (IOException endedOrNotLinux) {
            peakBytes = Math.max(0, peakBytes);
        }
        processorTime = process.info().totalCpuDuration().orElse(processorTime);
        if (process.onExit()
                .completeOnTimeout(process, millis, TimeUnit.MILLISECONDS)
                .join()
                .isAlive()) {
            return true;
        }
        endNanos = endNanos == 0 ? System.nanoTime() : endNanos;
        return false;
    }

    /** Waits for the end, which must be a success. */
    Watched finish() throws IOException {
        boolean running = true;
        while (running) {
            running = runsAfter(100);
        }
        if (process.exitValue() != 0) {
            throw new IOException("A process ended with status " + process.exitValue() + ":\n" + output());
        }
        return this;
    }

    /** Sends SIGKILL. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** Sends SIGTERM, on which a run stops with a savepoint. */
    Watched stop() {
        process.destroy();
        return this;
    }

    long pid() {
        return process.pid();
    }

    double seconds() {
        return (double) (endNanos - startNanos) / 1e9;
    }

    /** As it was at the last {@link #runsAfter}. */
    double processorSeconds() {
        return processorTime.toMillis() / 1e3;
    }

    long peakResidentBytes() {
        return peakBytes;
    }

    /** The heap that is in use after a full collection; 0 if the process has ended. */
    long liveHeapBytes() throws IOException {
        Process jcmd = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                        Long.toString(process.pid()),
                        "GC.class_histogram")
                .redirectErrorStream(true)
                .start();
        Matcher total = LIVE.matcher(new String(jcmd.getInputStream().readAllBytes(), UTF_8));
        return total.find() ? Long.parseLong(total.group(1)) : 0;
    }

    String output() throws IOException {
        return Files.readString(log, ISO_8859_1);
    }
}
