package org.meshreplay.connectors.kafka;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.config.provider.EnvVarConfigProvider;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;

/**
 * How to reach a Kafka cluster. A value may hold <code>${env:NAME}</code>, which each Kafka client resolves in its own
 * process, so that no secret is ever in a job graph, a checkpoint, a result or a log.
 */
public record KafkaAccess(String bootstrap, Map<String, String> properties) implements Serializable {
    public static final Option<String> BOOTSTRAP = new Option<>(
            "bootstrap",
            ValueType.scalar("brokers such as localhost:9092, with commas between them", KafkaAccess::brokers),
            null,
            "The brokers to connect to first.");
    public static final Option<Map<String, String>> PROPERTIES = new Option<>(
            "properties",
            ValueType.scalar("some text", text -> text).byName(),
            null,
            "Kafka client properties, such as those of SASL and TLS. Write a secret as ${env:NAME}.");
    public static final ValueType<String> TOPIC_NAME =
            ValueType.scalar("a topic's name: letters, digits, dots, hyphens and underscores", text -> {
                Values.require(text.matches("[\\w.-]{1,249}"));
                return text;
            });

    private static final Pattern VARIABLE = Pattern.compile("\\$\\{env:([^}]*)}");
    private static final Pattern SECRET_KEY = Pattern.compile(".*(password|secret|token|\\.key|\\.user\\.info)");
    private static final Pattern JAAS_SECRET =
            Pattern.compile("(?i)(?:password|secret|token)\\s*=\\s*[\"']?([^\"'\\s;]*)");
    private static final Pattern OURS = Pattern.compile(
            "bootstrap\\.servers|isolation\\.level|enable\\.auto\\.commit|auto\\.offset\\.reset|transactional\\.id|(key|value)\\.(de)?serializer");

    public static KafkaAccess read(Options options) {
        String bootstrap = options.get(BOOTSTRAP);
        Map<String, String> properties = new TreeMap<>(options.find(PROPERTIES).orElse(Map.of()));
        properties.forEach((key, value) -> {
            if (OURS.matcher(key).matches()) {
                throw options.error(
                        PROPERTIES, "`" + key + "` cannot be set, since exact counts depend on it", "Remove it.");
            }
            if (holdsSecret(key, value)) {
                throw options.error(
                        PROPERTIES,
                        "`" + key + "` holds a secret, which would be copied into results",
                        "Put the secret in an environment variable, and write ${env:NAME} in its place.");
            }
            VARIABLE.matcher(value)
                    .results()
                    .map(match -> match.group(1))
                    .filter(name -> System.getenv(name) == null)
                    .findFirst()
                    .ifPresent(name -> {
                        throw options.error(
                                PROPERTIES,
                                "`" + key + "` needs the environment variable " + name + ", which is not set",
                                "Set it here, and on a cluster for the JobManager and the TaskManagers too.");
                    });
        });
        return new KafkaAccess(bootstrap, properties);
    }

    /** The properties of a client: {@code defaults}, and over them the user's. */
    public Properties client(Map<String, String> defaults) {
        Properties all = new Properties();
        all.putAll(defaults);
        all.putAll(properties);
        all.setProperty("bootstrap.servers", bootstrap);
        all.merge("config.providers", "env", (given, env) -> given + "," + env);
        all.setProperty("config.providers.env.class", EnvVarConfigProvider.class.getName());
        // Newer clients would otherwise offer their metrics to the broker, which only adds a wait when they close.
        all.putIfAbsent("enable.metrics.push", "false");
        return all;
    }

    /** A consumer of committed records, which fails rather than skip records that retention has deleted. */
    public KafkaConsumer<byte[], byte[]> newConsumer() {
        return newConsumer("none");
    }

    /** A consumer of committed records, from the oldest that a partition still has. */
    public KafkaConsumer<byte[], byte[]> newConsumerFromOldest() {
        return newConsumer("earliest");
    }

    private KafkaConsumer<byte[], byte[]> newConsumer(String offsetReset) {
        Secrets.requireReadableLogin(this, bootstrap);
        Properties all = client(Map.of(
                "max.poll.records",
                "2048",
                "fetch.max.wait.ms",
                "100",
                "receive.buffer.bytes",
                "-1",
                "allow.auto.create.topics",
                "false"));
        all.putAll(Map.of(
                "isolation.level", "read_committed", "enable.auto.commit", "false", "auto.offset.reset", offsetReset));
        return new KafkaConsumer<>(all, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** The values that a text takes from the environment. */
    static List<String> secretsIn(String text) {
        return VARIABLE.matcher(text)
                .results()
                .map(match -> System.getenv(match.group(1)))
                .filter(secret -> secret != null && !secret.isEmpty())
                .toList();
    }

    /** A property as a client in this process sees it; empty if it is not set. */
    String resolved(String key) {
        return VARIABLE.matcher(properties.getOrDefault(key, ""))
                .replaceAll(match -> Matcher.quoteReplacement(
                        Objects.requireNonNullElse(System.getenv(match.group(1)), match.group())));
    }

    private static boolean holdsSecret(String key, String value) {
        if (key.endsWith("jaas.config")) {
            return JAAS_SECRET
                    .matcher(value)
                    .results()
                    .anyMatch(secret -> !secret.group(1).startsWith("${"));
        }
        return SECRET_KEY.matcher(key).matches() && !value.startsWith("${");
    }

    private static String brokers(String text) {
        for (String broker : text.split(",", -1)) {
            Values.require(broker.strip().matches("[^\\s@]+:\\d{1,5}"));
        }
        return text;
    }
}
