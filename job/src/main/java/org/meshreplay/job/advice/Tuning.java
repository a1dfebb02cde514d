package org.meshreplay.job.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.meshreplay.job.sample.LogFacts;
import org.meshreplay.job.sample.Server;
import org.meshreplay.job.sample.Setup;
import org.meshreplay.model.option.Units;

/**
 * One change to a server's caches that an operator can make.
 *
 * @param group the tunings of one group exclude each other
 * @param runs whether the server has it
 */
record Tuning(String name, String group, String key, String value, boolean runs) {
    private static final String SLICE = "slice";
    private static final String SERVE_STALE = "serve-stale";

    /** Those that would change {@code today}'s cache, in the order in which they are combined. */
    static List<Tuning> allFor(Server server, Map<?, ?> today, LogFacts log) {
        boolean nginx = server == Server.NGINX;
        List<Tuning> all = new ArrayList<>();
        if ("none".equals(today.get("lock"))) {
            all.add(new Tuning("lock", "lock", "lock", nginx ? "5s" : "always", true));
        }
        all.add(new Tuning("revalidate", "revalidate", "revalidate", "true", true));
        if (nginx) {
            all.add(new Tuning("stale", "stale", SERVE_STALE, "updating", true));
            all.add(new Tuning("background", "stale", SERVE_STALE, "background", true));
            addIfLonger(new Tuning("inactive 7d", "inactive", "inactive", "7d", true), today, all);
        } else {
            // Varnish revalidates only what it has kept.
            addIfLonger(new Tuning("keep 1h", "keep", "keep", "1h", true), today, all);
            addIfLonger(new Tuning("grace 1m", "stale", "grace", "1m", true), today, all);
        }
        if (log.ranges() > 0) {
            List.of("256KiB", "1MiB")
                    .forEach(size -> all.add(new Tuning("slices of " + size, SLICE, SLICE, size, nginx)));
        }
        List.of("1", "2")
                .forEach(uses -> all.add(
                        new Tuning("min-uses " + uses, "min-uses", "min-uses", uses, nginx || uses.equals("1"))));
        all.removeIf(tuning -> tuning.value.equals(today.get(tuning.key)));
        return all;
    }

    /** nginx's update in the background drops a slice's range, so slices take the stale serving that has none. */
    Setup applyTo(Setup setup) {
        Setup tuned = setup.withCache(key, value);
        boolean clash = Server.of(tuned) == Server.NGINX
                && "background".equals(tuned.cache().get(SERVE_STALE))
                && !"none".equals(tuned.cache().getOrDefault(SLICE, "none"));
        return clash ? tuned.withCache(SERVE_STALE, "updating") : tuned;
    }

    /** What the caches then do, as the end of a sentence about them. */
    String effect() {
        return switch (group) {
            case "lock" -> "let requests wait for a fetch that is under way";
            case "revalidate" -> "revalidate expired copies";
            case "keep" -> "keep expired copies for revalidation";
            case "stale" -> "serve an expired copy while it is fetched again";
            case "inactive" -> "keep unused copies longer";
            case SLICE -> "fetch large objects in " + name;
            default ->
                value.equals("1")
                        ? "store an object at its first request"
                        : "store an object only at its second request";
        };
    }

    boolean servesExpiredCopies() {
        return group.equals("stale");
    }

    private static void addIfLonger(Tuning tuning, Map<?, ?> today, List<Tuning> into) {
        if (today.get(tuning.key) instanceof String now
                && !now.equals("none")
                && Units.micros(now) < Units.micros(tuning.value)) {
            into.add(tuning);
        }
    }
}
