package org.meshreplay.job.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.kafka.KafkaAccess;
import org.meshreplay.job.Location;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;

/**
 * A study's {@code output} section.
 *
 * @param dir where results go unless the command line says otherwise
 * @param profile null to profile only a trace that is small enough for it to take no time
 */
public record OutputSection(
        @Nullable Location dir,
        long windowMicros,
        boolean messages,
        @Nullable Boolean profile,
        @Nullable Kafka kafka,
        Map<String, Object> filledIn) {
    /** The topics that the job writes to. Messages and dead letters that have none go to files. */
    public record Kafka(
            KafkaAccess access,
            String topic,
            Optional<String> messagesTopic,
            Optional<String> deadLetterTopic,
            Optional<String> prefix,
            String place) {}

    private static final Option<String> DIR = new Option<>(
            "dir",
            Values.TEXT,
            null,
            "The folder for results and checkpoints, on any Flink file system; --out overrides it.");
    private static final Option<Long> WINDOW =
            new Option<>("window", Values.POSITIVE_TIME, "1h", "The length of the timeline's windows.");
    private static final Option<Boolean> MESSAGES =
            new Option<>("messages", Values.FLAG, "false", "Whether to write every query, reply and update.");
    private static final Option<String> PROFILE = new Option<>(
            "profile",
            ValueType.choice(List.of("auto", "true", "false"), word -> word, word -> word),
            "auto",
            "Whether the report describes the trace, which takes another pass; `auto` does so up to two million requests.");
    public static final List<Option<?>> OPTIONS = List.of(DIR, WINDOW, MESSAGES, PROFILE);

    private static final Option<String> TOPIC =
            new Option<>("topic", KafkaAccess.TOPIC_NAME, null, "The topic for each window's results.");
    private static final Option<String> MESSAGES_TOPIC =
            new Option<>("messages-topic", KafkaAccess.TOPIC_NAME, null, "The topic for `messages`, instead of files.");
    private static final Option<String> DEAD_LETTER_TOPIC = new Option<>(
            "dead-letter-topic", KafkaAccess.TOPIC_NAME, null, "The topic for rejected records, instead of files.");
    private static final Option<String> PREFIX = new Option<>(
            "transaction-prefix",
            Values.TEXT,
            null,
            "Starts the job's transactional ids; by default it follows from the results folder and the topic.");
    public static final List<Option<?>> KAFKA_OPTIONS =
            List.of(KafkaAccess.BOOTSTRAP, TOPIC, MESSAGES_TOPIC, DEAD_LETTER_TOPIC, PREFIX, KafkaAccess.PROPERTIES);

    static OutputSection read(Section section, String folder) {
        Options options = section.options(OPTIONS, "kafka");
        Location dir = options.peek(DIR).map(path -> Location.of(folder, path)).orElse(null);
        Options own = section.section("kafka").options(KAFKA_OPTIONS);
        long window = options.get(WINDOW);
        boolean messages = options.get(own.has(MESSAGES_TOPIC) ? MESSAGES.withFallback("true") : MESSAGES);
        if (own.has(MESSAGES_TOPIC) && !messages) {
            throw own.error(
                    MESSAGES_TOPIC,
                    "there is a topic for messages, but output.messages is false",
                    "Remove one of the two.");
        }
        String profile = options.get(PROFILE);
        Map<String, Object> filledIn = new LinkedHashMap<>(options.filledIn());
        Kafka kafka = null;
        if (section.has("kafka")) {
            kafka = new Kafka(
                    KafkaAccess.read(own),
                    own.get(TOPIC),
                    own.find(MESSAGES_TOPIC),
                    own.find(DEAD_LETTER_TOPIC),
                    own.find(PREFIX),
                    own.place());
            filledIn.put("kafka", own.filledIn());
        }
        return new OutputSection(
                dir, window, messages, profile.equals("auto") ? null : Boolean.valueOf(profile), kafka, filledIn);
    }
}
