package org.meshreplay.job.cli;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.run.RunListener;

/** Shows a run on the terminal: a bar with rate and time left, or a line now and then where nobody watches. */
class ProgressBar implements RunListener {
    private static final int WIDTH = 24;
    private static final long RATE_OVER_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final long BETWEEN_LINES_NANOS = TimeUnit.SECONDS.toNanos(30);

    private record Sample(long nanos, long requests) {}

    private final Terminal terminal;
    private final @Nullable String onInterrupt;
    private final Interrupts interrupts = new Interrupts();
    private final Deque<Sample> samples = new ArrayDeque<>();
    private long lastLineNanos = System.nanoTime();

    /** With no {@code onInterrupt} to say, Ctrl-C ends the process as usual and does not stop the job. */
    ProgressBar(Terminal terminal, @Nullable String onInterrupt) {
        this.terminal = terminal;
        this.onInterrupt = onInterrupt;
        if (terminal.isInteractive()) {
            terminal.status("Surveying the trace...");
        }
    }

    @Override
    public void note(String text) {
        terminal.note(text);
    }

    @Override
    public void starting() {
        String text = onInterrupt;
        if (text != null) {
            interrupts.listen(() -> terminal.note(text));
        }
    }

    @Override
    public boolean wantsStop() {
        return interrupts.wereReceived();
    }

    @Override
    public void progress(long requests, long total) {
        long now = System.nanoTime();
        samples.add(new Sample(now, requests));
        while (samples.size() > 2 && now - samples.element().nanos > RATE_OVER_NANOS) {
            samples.remove();
        }
        Sample first = samples.element();
        String line = line(
                requests,
                total,
                now == first.nanos
                        ? 0
                        : Math.max(0, (double) (requests - first.requests) * 1e9 / (double) (now - first.nanos)));
        if (terminal.isInteractive()) {
            terminal.status(line);
        } else if (now - lastLineNanos >= BETWEEN_LINES_NANOS) {
            lastLineNanos = now;
            terminal.note(line);
        }
    }

    static String line(long requests, long total, double perSecond) {
        String counted = compact((double) requests) + " requests  " + compact(perSecond) + "/s";
        if (total <= 0) {
            return counted;
        }
        double done = Math.min(1, (double) requests / (double) total);
        long left = perSecond < 1 ? -1 : Math.round((double) Math.max(0, total - requests) / perSecond);
        return String.format(
                Locale.ROOT,
                "[%-" + WIDTH + "s] %3d%%  %s%s",
                "#".repeat((int) (done * WIDTH)),
                (int) (done * 100),
                counted,
                left < 0 ? "" : String.format(Locale.ROOT, "  %d:%02d left", left / 60, left % 60));
    }

    private static String compact(double count) {
        return count >= 1e6
                ? String.format(Locale.ROOT, "%.1fM", count / 1e6)
                : count >= 1e4
                        ? String.format(Locale.ROOT, "%.0fk", count / 1e3)
                        : String.format(Locale.ROOT, "%.0f", count);
    }
}
