package org.meshreplay.job.cli;

import java.util.function.Consumer;
import org.meshreplay.state.batch.RejectedLine;

/** Tells of the first few unreadable lines, and counts the rest. */
final class RejectionNotes implements Consumer<RejectedLine> {
    private static final int MOST_SHOWN = 10;

    private final Terminal terminal;
    private long count;

    RejectionNotes(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void accept(RejectedLine rejected) {
        if (count++ < MOST_SHOWN) {
            terminal.note(rejected.place() + ":" + rejected.line() + ": rejected, since " + rejected.cause());
        }
    }

    void sumUp() {
        if (count > MOST_SHOWN) {
            terminal.note(count + " lines were rejected in all. `meshreplay run` lists them in rejected.csv.");
        }
    }
}
