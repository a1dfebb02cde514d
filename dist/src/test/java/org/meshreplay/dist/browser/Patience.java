package org.meshreplay.dist.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.Callable;

/** Waits for another process. The limit only keeps a failure from hanging the build. */
final class Patience {
    static final Duration LIMIT = Duration.ofMinutes(4);

    private Patience() {}

    static void until(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + LIMIT.toNanos();
        while (!condition.call()) {
            assertThat(deadline - System.nanoTime())
                    .as("Gave up waiting until " + what)
                    .isPositive();
            Thread.sleep(100);
        }
    }
}
