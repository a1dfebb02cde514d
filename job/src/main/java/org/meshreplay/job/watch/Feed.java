package org.meshreplay.job.watch;

import java.io.IOException;
import java.util.Optional;
import org.meshreplay.job.report.Page;

/** Where a live page's results come from. */
public interface Feed extends AutoCloseable {
    /** The results as they stood at {@code updated}, in Unix milliseconds. */
    record Update(Page page, long updated) {}

    /** The folder or topic, for the page to show. */
    String name();

    /** The results, if they have changed since the last call. It returns within a few seconds. */
    Optional<Update> poll() throws IOException;

    @Override
    default void close() {}
}
