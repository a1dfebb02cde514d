package org.meshreplay.connectors.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Spelling;

/** Asks a cluster about its topics, and turns each way of failing into a clear and timely message. */
public final class Topics implements AutoCloseable {
    private static final int PATIENCE_MILLIS = 10_000;

    private final KafkaAccess access;
    private final String place;
    private final Admin admin;

    /** {@code place} is where the user gave the brokers. */
    public Topics(KafkaAccess access, String place) {
        this.access = access;
        this.place = place;
        Secrets.requireReadableLogin(access, place);
        Properties properties = access.client(Map.of());
        properties.putAll(Map.of("default.api.timeout.ms", PATIENCE_MILLIS, "request.timeout.ms", PATIENCE_MILLIS / 2));
        try {
            admin = Admin.create(properties);
        } catch (KafkaException invalid) {
            throw new InputException(
                    place,
                    "no Kafka client can be made for " + access.bootstrap() + " (" + withoutSecrets(invalid) + ")",
                    "Check the brokers' names and the client properties.");
        }
    }

    /** The partitions of a topic that must exist. */
    public List<TopicPartition> partitions(String topic) {
        return partitionsOf(require(topic));
    }

    TopicDescription require(String topic) {
        return describe(topic).orElseThrow(() -> {
            Set<String> others = await(admin.listTopics().names());
            return new InputException(
                    place,
                    "there is no topic `" + topic + "` at " + access.bootstrap(),
                    Spelling.nearest(topic, others)
                                    .map(name -> "The nearest is `" + name + "`. ")
                                    .orElse("") + "Create it, or fill it with `meshreplay publish`.");
        });
    }

    /** Creates the topic unless it exists, and returns how many partitions it has. */
    public int ensure(String topic, Optional<Integer> partitions) {
        Optional<TopicDescription> existing = describe(topic);
        if (existing.isPresent()) {
            return existing.get().partitions().size();
        }
        KafkaFuture<Integer> created = admin.createTopics(List.of(new NewTopic(topic, partitions, Optional.empty())))
                .numPartitions(topic);
        return awaitUnless(created, TopicExistsException.class)
                .orElseGet(() -> partitions(topic).size());
    }

    /** The offsets at which a reader of committed records starts, or ends for now. */
    public Map<TopicPartition, Long> offsets(List<TopicPartition> partitions, OffsetSpec which) {
        ListOffsetsResult result = admin.listOffsets(
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which)),
                new ListOffsetsOptions(IsolationLevel.READ_COMMITTED));
        return await(result.all()).entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().offset()));
    }

    /** The longest transaction that the brokers allow, unless they do not tell. */
    public Optional<Long> longestTransactionMillis() {
        String broker = await(admin.describeCluster().nodes()).iterator().next().idString();
        return setting(new ConfigResource(ConfigResource.Type.BROKER, broker), "transaction.max.timeout.ms")
                .map(Long::valueOf);
    }

    /** A warning if the topic is compacted, as far as the brokers tell. {@code key} says what its records' keys are. */
    @Internal
    public Optional<String> compactionOf(String topic, String key) {
        return setting(new ConfigResource(ConfigResource.Type.TOPIC, topic), "cleanup.policy")
                .filter(policy -> policy.contains("compact"))
                .map(
                        policy -> "The topic `" + topic
                                + "` is compacted: Kafka deletes all but the last record of each key, which is the "
                                + key
                                + ". Whatever it deletes before it is read is missing from the results. Set the topic's cleanup.policy to delete.");
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    Optional<TopicDescription> describe(String topic) {
        return awaitUnless(
                requireNonNull(
                        admin.describeTopics(List.of(topic)).topicNameValues().get(topic)),
                UnknownTopicOrPartitionException.class);
    }

    /** By their numbers. */
    static List<TopicPartition> partitionsOf(TopicDescription topic) {
        return IntStream.range(0, topic.partitions().size())
                .mapToObj(partition -> new TopicPartition(topic.name(), partition))
                .toList();
    }

    private Optional<String> setting(ConfigResource resource, String key) {
        return awaitUnless(
                        requireNonNull(admin.describeConfigs(List.of(resource))
                                .values()
                                .get(resource)),
                        KafkaException.class)
                .map(all -> all.get(key))
                .map(ConfigEntry::value);
    }

    private <T> T await(KafkaFuture<T> future) {
        return awaitUnless(future, TopicExistsException.class).orElseThrow();
    }

    private <T> Optional<T> awaitUnless(KafkaFuture<T> future, Class<? extends KafkaException> expected) {
        try {
            return Optional.of(future.toCompletionStage().toCompletableFuture().join());
        } catch (CompletionException failure) {
            Throwable cause = requireNonNull(failure.getCause());
            if (expected.isInstance(cause)) {
                return Optional.empty();
            }
            throw explain(cause);
        }
    }

    private InputException explain(Throwable cause) {
        if (cause instanceof AuthenticationException || cause instanceof AuthorizationException) {
            return new InputException(
                    place,
                    "the broker at " + access.bootstrap() + " refused access (" + withoutSecrets(cause) + ")",
                    "Check the client properties, the secrets in the environment, and the user's rights.");
        }
        if (cause instanceof RetriableException) {
            return new InputException(
                    place,
                    "no broker answered at " + access.bootstrap() + " within " + PATIENCE_MILLIS / 1000 + " seconds",
                    "Check the address and security.protocol, or start a broker with `meshreplay broker`.");
        }
        return new InputException(
                place,
                "the broker at " + access.bootstrap() + " refused a request (" + withoutSecrets(cause) + ")",
                "Check the topic and the broker's settings.");
    }

    private String withoutSecrets(Throwable failure) {
        return Secrets.reasonOf(failure, access);
    }
}
