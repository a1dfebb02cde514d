package org.meshreplay.dist;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A process of a test, whose output goes to a file. Closing it kills it. */
public final class Started implements AutoCloseable {
    /** It only keeps a failure from hanging the build. */
    public static final Duration PATIENCE = Duration.ofMinutes(4);

    private final Process process;
    private final Path log;

    Started(Path folder, Map<String, String> environment, List<String> command) throws IOException {
        log = Files.createTempFile(folder, "process-", ".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        // These processes are short, so the optimising compiler would only take time from them.
        builder.environment().put("JAVA_OPTS", "-Xmx1g -XX:TieredStopAtLevel=1");
        builder.environment().putAll(environment);
        process = builder.start();
    }

    /** Waits for a condition that other processes bring about. */
    public static void await(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.call()) {
            assertThat(deadline - System.nanoTime())
                    .as("gave up waiting: " + what)
                    .isPositive();
            Thread.sleep(100);
        }
    }

    /** The same, failing at once if this process ends. */
    public void awaitWhileRunning(String what, Callable<Boolean> condition) throws Exception {
        await(what, () -> {
            assertThat(process.isAlive()).as(output()).isTrue();
            return condition.call();
        });
    }

    public String output() throws IOException {
        return Files.readString(log, ISO_8859_1);
    }

    /** Waits for the end, asserts the exit status, and returns the output. */
    public String expect(int status) throws IOException {
        process.onExit()
                .completeOnTimeout(process, PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join();
        boolean ended = !process.isAlive();
        close();
        assertThat(ended ? process.exitValue() : -1).as(output()).isEqualTo(status);
        return output();
    }

    /** Sends SIGTERM, which the product takes as it does Ctrl-C. A test's processes may have SIGINT blocked. */
    public Started interrupt() {
        process.destroy();
        return this;
    }

    /** Sends SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
