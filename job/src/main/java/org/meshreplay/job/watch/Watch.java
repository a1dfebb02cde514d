package org.meshreplay.job.watch;

import java.io.IOException;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.report.Page;
import org.meshreplay.model.InputException;

/** Keeps a live page up to date with a feed. */
public final class Watch {
    private static final long PAUSE_MILLIS = 300;

    private final Feed feed;
    private Feed.@Nullable Update latest;
    private @Nullable String problem;

    /** Reads the feed once, so that results that are unreadable from the start are an error and not a banner. */
    public Watch(Feed feed) throws IOException {
        this.feed = feed;
        latest = feed.poll().orElse(null);
    }

    public Page page() {
        return latest == null
                ? Page.EMPTY.with(new Page.Live(feed.name(), null, problem))
                : latest.page().with(new Page.Live(feed.name(), latest.updated(), problem));
    }

    /** Shows each change until {@code stopped}. While the feed fails, the page keeps its last results and says why. */
    public void follow(PageServer server, BooleanSupplier stopped) throws IOException, InterruptedException {
        while (!stopped.getAsBoolean()) {
            if (advance()) {
                server.show(page());
            }
            Thread.sleep(PAUSE_MILLIS);
        }
    }

    /** Polls the feed, and returns whether the page has changed. */
    boolean advance() {
        String before = problem;
        try {
            Optional<Feed.Update> update = feed.poll();
            problem = null;
            latest = update.orElse(latest);
            return update.isPresent() || before != null;
        } catch (IOException | InputException failure) {
            problem = String.valueOf(failure.getMessage());
            return !problem.equals(before);
        }
    }
}
