package org.meshreplay.model.cache;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;

/** The keys of a cache that is like nginx or Varnish, with each server's defaults. */
final class ServerOptions {
    /** A key whose default depends on the server. */
    private record Key<T>(Option<T> option, String nginx, String varnish) {
        static <T> Key<T> of(String key, ValueType<T> type, String nginx, String varnish, String help) {
            String defaults = nginx.equals(varnish) ? nginx : nginx + " for nginx, and " + varnish + " for Varnish";
            return new Key<>(new Option<>(key, type, null, help + " By default " + defaults + "."), nginx, varnish);
        }

        T read(Options options, ServerRules.Like like) {
            return options.get(option.withFallback(like == ServerRules.Like.NGINX ? nginx : varnish));
        }
    }

    static final Option<ServerRules.Like> LIKE = new Option<>(
            "like",
            ValueType.choice(ServerRules.Like.class),
            "plain",
            "The server to imitate. In a plain cache a fetch takes no time, and the keys from `purge-every` on do not apply.");

    private static final String NONE = "none";
    private static final ValueType<Long> TIME_OR_NONE = orNone(Values.TIME, ServerRules.NO_LIMIT);
    private static final ValueType<Long> POSITIVE_TIME_OR_NONE = orNone(Values.POSITIVE_TIME, ServerRules.NO_LIMIT);

    private static final Key<Long> PURGE_EVERY = Key.of(
            "purge-every",
            POSITIVE_TIME_OR_NONE,
            "10s",
            NONE,
            "How often the cache is brought back to its size. With none, storing evicts.");
    private static final Key<Long> INACTIVE =
            Key.of("inactive", POSITIVE_TIME_OR_NONE, "10m", NONE, "A copy that is unused for this long is dropped.");
    private static final Key<Long> TOUCH_EVERY = Key.of(
            "touch-every",
            Values.TIME,
            "0s",
            "2s",
            "A hit counts as a use only this long after the last one that did.");
    private static final Key<Long> LOCK = Key.of(
            "lock",
            ValueType.scalar("none, always, or a time such as 5s", text -> switch (text) {
                case NONE -> ServerRules.NO_LOCK;
                case "always" -> ServerRules.NO_LIMIT;
                default -> Units.micros(text);
            }),
            NONE,
            "always",
            "How long a request waits for another's fetch of its object.");
    private static final Key<Boolean> REVALIDATE =
            Key.of("revalidate", Values.FLAG, "false", "true", "Whether the fetch for an expired copy is conditional.");
    private static final Key<ServerRules.ServeStale> SERVE_STALE = Key.of(
            "serve-stale",
            ValueType.choice(ServerRules.ServeStale.class),
            "never",
            "background",
            "`updating` serves an expired copy during another request's fetch; `background` also to the one that starts it.");
    private static final Key<Long> GRACE =
            Key.of("grace", TIME_OR_NONE, NONE, "10s", "How long an expired copy may be served.");
    private static final Key<Long> KEEP =
            Key.of("keep", TIME_OR_NONE, NONE, "0s", "How long after its grace a copy is held for revalidation.");
    private static final Key<Long> SLICE = Key.of(
            "slice",
            orNone(Values.POSITIVE_BYTES, 0),
            NONE,
            NONE,
            "Objects are fetched and stored in slices of this size.");

    static final List<Option<?>> ALL = Stream.of(
                    PURGE_EVERY, INACTIVE, TOUCH_EVERY, LOCK, REVALIDATE, SERVE_STALE, GRACE, KEEP, SLICE)
            .<Option<?>>map(Key::option)
            .toList();

    private ServerOptions() {}

    /** The rules of the server that {@code options} name; null for a plain cache. */
    static @Nullable ServerRules read(Options options) {
        ServerRules.Like like = options.get(LIKE);
        if (like == ServerRules.Like.PLAIN) {
            refuseOwn(options);
            return null;
        }
        return new ServerRules(
                like,
                PURGE_EVERY.read(options, like),
                INACTIVE.read(options, like),
                TOUCH_EVERY.read(options, like),
                LOCK.read(options, like),
                REVALIDATE.read(options, like),
                SERVE_STALE.read(options, like),
                GRACE.read(options, like),
                KEEP.read(options, like),
                SLICE.read(options, like));
    }

    /**
     * What a copy takes. Both servers store about 300 bytes of response headers with it. nginx adds its own header and
     * the key, in a file of whole blocks; Varnish adds a smaller record.
     */
    static CacheSettings.Space space(Options options, Option<Long> overhead, Option<Long> block) {
        ServerRules.Like like = options.get(LIKE);
        return like == ServerRules.Like.PLAIN
                ? new CacheSettings.Space(options.get(overhead), options.get(block))
                : new CacheSettings.Space(
                        new Key<>(overhead, "700", "400").read(options, like),
                        new Key<>(block, "4KiB", "1").read(options, like));
    }

    private static void refuseOwn(Options options) {
        ALL.stream().filter(options::hasOwn).findFirst().ifPresent(option -> {
            throw options.error(
                    option,
                    "`" + option.key() + "` does not apply to a plain cache, in which a fetch takes no time",
                    "Add `like: nginx` or `like: varnish`, or remove it.");
        });
    }

    private static ValueType<Long> orNone(ValueType<Long> type, long none) {
        return ValueType.scalar("none, or " + type.expected(), text -> text.equals(NONE) ? none : type.parse(text));
    }
}
