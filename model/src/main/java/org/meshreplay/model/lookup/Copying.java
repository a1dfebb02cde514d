package org.meshreplay.model.lookup;

import java.util.List;
import org.meshreplay.model.Internal;
import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;
import org.meshreplay.model.request.Request;

/** What happens to the copies after a remote hit. */
public enum Copying {
    /** The asking proxy stores a copy, and the server's stays as it is. */
    EVERYWHERE,
    /** The asking proxy stores a copy, and the server's is touched. */
    TOUCH,
    /** The server's copy is touched, and stays the only one. */
    SINGLE,
    /** The asking proxy stores a copy, and the server then removes its own. */
    HANDOVER,
    /** The asking proxy stores a copy, and the server's is then among the first to be evicted. */
    SPARE;

    private enum Copies {
        EVERYWHERE,
        SINGLE
    }

    private static final Option<Copies> COPIES_OPTION = new Option<>(
            "copies",
            ValueType.choice(Copies.class),
            "everywhere",
            "`single` leaves a remote hit at its server, and stores no second copy.");
    private static final Option<Boolean> TOUCH_OPTION = new Option<>(
            "touch", Values.FLAG, "false", "Whether a remote hit also counts as a use at its server, as in Squid.");

    public static List<Option<?>> options() {
        return List.of(COPIES_OPTION, TOUCH_OPTION);
    }

    public static Copying read(Options options) {
        boolean single = options.get(COPIES_OPTION) == Copies.SINGLE;
        boolean touch = options.get(TOUCH_OPTION);
        return single ? SINGLE : touch ? TOUCH : EVERYWHERE;
    }

    /** What the server does with its copy once the asking proxy has stored one. Says whether that may have removed it. */
    @Internal
    public boolean handOver(Cache server, Request request) {
        if (this == HANDOVER) {
            server.discard(request);
        } else if (this == SPARE) {
            server.spare(request);
        }
        return this == HANDOVER;
    }

    @Internal
    public boolean touchesServer() {
        return this == TOUCH || this == SINGLE;
    }

    /** Whether the asking proxy stores what came from {@code server}, which is {@link ProxySet#NONE} for the origin. */
    @Internal
    public boolean stores(int server) {
        return server == ProxySet.NONE || this != SINGLE;
    }

    /** For a scheme that asks no proxy, and so has none to touch. */
    public static Copying readWithoutTouch(Options options) {
        return options.get(COPIES_OPTION) == Copies.SINGLE ? SINGLE : EVERYWHERE;
    }
}
