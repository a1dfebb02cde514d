package org.meshreplay.job.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The user's two streams. Whatever Flink, Kafka and other libraries print goes to a log instead. */
final class Terminal {
    private static final int MOST_LOG_BYTES = 8 << 20;

    private final OutputStream data;
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean interactive;
    private final Log log = new Log();
    private boolean statusShown;

    Terminal(OutputStream out, OutputStream err, boolean interactive) {
        data = out;
        this.out = new PrintWriter(new OutputStreamWriter(out, UTF_8), true);
        this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8), true);
        this.interactive = interactive;
    }

    /** Takes over the process's standard error, to which the libraries' logger writes. */
    static Terminal ofProcess() {
        Terminal terminal = new Terminal(
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Boolean.getBoolean("meshreplay.terminal"));
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.defaultLogLevel", "warn");
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.showDateTime", "true");
        System.setErr(new PrintStream(terminal.log, true, UTF_8));
        return terminal;
    }

    /** Standard output, for bytes that are not lines of text. */
    OutputStream data() {
        return data;
    }

    PrintWriter out() {
        return out;
    }

    PrintWriter err() {
        return err;
    }

    boolean isInteractive() {
        return interactive;
    }

    synchronized void note(String text) {
        clearStatus();
        err.println(printable(text));
    }

    void error(String message) {
        note("meshreplay: " + message);
    }

    /** Shows a line that the next one replaces. */
    synchronized void status(String text) {
        err.print("\r" + text + "\u001B[K");
        err.flush();
        statusShown = true;
    }

    synchronized void clearStatus() {
        if (statusShown) {
            status("");
            statusShown = false;
        }
    }

    /** Text from a log must not steer the terminal. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]", "?");
    }

    /** From now on the log goes to {@code file}, which is made only if there is anything to say. */
    void logTo(Path file) {
        log.moveTo(file);
    }

    /** Returns where the stack trace went, unless it had to be shown. */
    Optional<Path> logFailure(Throwable failure) {
        Optional<Path> file = log.file();
        failure.printStackTrace(file.isPresent() ? new PrintWriter(new OutputStreamWriter(log, UTF_8), true) : err);
        return file;
    }

    /** Keeps one earlier file beside the current one, so that an endless job cannot fill the disk. */
    private static final class Log extends OutputStream {
        private @Nullable Path file;
        private long written;

        synchronized void moveTo(Path next) {
            file = next;
        }

        synchronized Optional<Path> file() {
            return Optional.ofNullable(file);
        }

        @Override
        public void write(int oneByte) throws IOException {
            write(new byte[] {(byte) oneByte}, 0, 1);
        }

        @Override
        public synchronized void write(byte[] bytes, int from, int length) throws IOException {
            if (file == null) {
                return;
            }
            if (written > MOST_LOG_BYTES) {
                Files.move(file, file.resolveSibling(file.getFileName() + ".1"), StandardCopyOption.REPLACE_EXISTING);
                written = 0;
            }
            Files.write(
                    file,
                    Arrays.copyOfRange(bytes, from, from + length),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
            written += length;
        }
    }
}
