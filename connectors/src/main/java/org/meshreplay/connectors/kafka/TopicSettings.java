package org.meshreplay.connectors.kafka;

import java.io.Serializable;
import java.util.List;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;

/**
 * A study's {@code trace.kafka} section.
 *
 * @param disorderMicros how far a request may be behind its partition without being late
 * @param idleMillis after how long without records a partition stops holding the others back
 * @param aheadMicros how far a request's time may be ahead of its record's timestamp
 */
public record TopicSettings(
        KafkaAccess access,
        String topic,
        boolean forever,
        boolean fromLatest,
        long disorderMicros,
        long idleMillis,
        long aheadMicros)
        implements Serializable {
    static final String PLACE = "trace.kafka";

    private enum Until {
        END,
        FOREVER
    }

    private enum From {
        START,
        END
    }

    private static final Option<String> TOPIC =
            new Option<>("topic", KafkaAccess.TOPIC_NAME, null, "The topic of log lines, keyed by proxy.");
    private static final Option<Until> UNTIL = new Option<>(
            "until",
            ValueType.choice(Until.class),
            "end",
            "Whether to stop at the records that are there at the start, or to go on.");
    private static final Option<From> FROM = new Option<>(
            "from",
            ValueType.choice(From.class),
            "start",
            "With `until: forever`, whether to replay the records that are already there.");
    private static final Option<Long> DISORDER = new Option<>(
            "disorder",
            Values.TIME,
            "1m",
            "How far a request may be behind its partition. One that is further is replayed at that bound, and counted as late.");
    private static final Option<Long> IDLE = new Option<>(
            "idle",
            Values.POSITIVE_TIME,
            "10s",
            "With `until: forever`, after how long without records a partition stops holding the others back.");

    private static final long USUALLY_AHEAD_MICROS = Units.micros("1d");

    /** It declares no default, so that the filled-in study of a run that an earlier release completed stays the same. */
    private static final Option<Long> AHEAD = new Option<>(
            "ahead",
            Values.TIME,
            null,
            "How far a request's time may be ahead of its Kafka timestamp, by default 1d. One that is further is rejected.");

    public static final List<Option<?>> OPTIONS =
            List.of(KafkaAccess.BOOTSTRAP, TOPIC, UNTIL, FROM, DISORDER, IDLE, AHEAD, KafkaAccess.PROPERTIES);

    /** Allows requests the usual lead over their records' timestamps. */
    public TopicSettings(
            KafkaAccess access,
            String topic,
            boolean forever,
            boolean fromLatest,
            long disorderMicros,
            long idleMillis) {
        this(access, topic, forever, fromLatest, disorderMicros, idleMillis, USUALLY_AHEAD_MICROS);
    }

    public static TopicSettings read(Options options) {
        options.refuseUnknown(OPTIONS);
        KafkaAccess access = KafkaAccess.read(options);
        String topic = options.get(TOPIC);
        boolean forever = options.get(UNTIL) == Until.FOREVER;
        TopicSettings settings = new TopicSettings(
                access,
                topic,
                forever,
                forever && options.get(FROM) == From.END,
                options.get(DISORDER),
                forever ? Math.max(1, options.get(IDLE) / Units.MILLISECOND) : 0,
                options.find(AHEAD).orElse(USUALLY_AHEAD_MICROS));
        options.refuseUnread("`until: end`");
        return settings;
    }
}
