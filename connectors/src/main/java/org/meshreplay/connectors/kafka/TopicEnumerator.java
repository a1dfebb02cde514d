package org.meshreplay.connectors.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.api.connector.source.SplitsAssignment;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.InputException;

/**
 * Deals a topic's partitions to the readers, and keeps looking at the topic: for new partitions, and to end the job if
 * the topic is deleted or made anew, since the offsets that were read then mean nothing.
 */
final class TopicEnumerator implements SplitEnumerator<PartitionSplit, TopicState> {
    private static final long LONGEST_BETWEEN_LOOKS_MILLIS = 1_000;
    private static final long SHORTEST_BETWEEN_LOOKS_MILLIS = 100;

    /** A broker that has just started may not yet know of a topic that is there. */
    private static final Duration MISSING_FOR_GOOD = Duration.ofSeconds(3);

    /** After this long without an answer the job restarts, which tells the user why it stands still. */
    private static final Duration BROKER_AWAY = Duration.ofMinutes(1);

    /** The topic's id, and the splits of the partitions that are new. */
    private record Look(String topicId, List<PartitionSplit> added) {}

    private final SplitEnumeratorContext<PartitionSplit> context;
    private final TopicSource source;
    private final TopicSettings topic;
    private final List<PartitionSplit> unassigned;
    private final String topicId;
    private volatile int partitions;

    private @Nullable Topics cluster;
    private long lastAnswerNanos = System.nanoTime();
    private @Nullable Long missingSinceNanos;

    TopicEnumerator(SplitEnumeratorContext<PartitionSplit> context, TopicSource source, TopicState state) {
        this.context = context;
        this.source = source;
        topic = source.topic();
        unassigned = new ArrayList<>(state.unassigned());
        partitions = state.partitions();
        topicId = state.topicId().isEmpty() ? source.topicId() : state.topicId();
    }

    @Override
    public void start() {
        if (!topicId.equals(source.topicId())) {
            throw madeAnew();
        }
        // A new partition must be found well within the time for which the others hold back their requests.
        long period = topic.forever()
                ? Math.max(
                        SHORTEST_BETWEEN_LOOKS_MILLIS, Math.min(LONGEST_BETWEEN_LOOKS_MILLIS, topic.idleMillis() / 2))
                : LONGEST_BETWEEN_LOOKS_MILLIS;
        Topics topics = new Topics(topic.access(), TopicSettings.PLACE);
        cluster = topics;
        context.callAsync(() -> look(topics), this::take, 0, period);
    }

    /** Runs in a thread of its own. It gives nothing if there is no such topic. */
    private Optional<Look> look(Topics topics) {
        int known = partitions;
        return topics.describe(topic.topic())
                .map(found -> new Look(
                        String.valueOf(found.topicId()),
                        known == 0 ? firstSplits(topics, found) : addedSplits(known, found)));
    }

    private List<PartitionSplit> firstSplits(Topics topics, TopicDescription found) {
        List<TopicPartition> all = topic.forever()
                ? Topics.partitionsOf(found)
                : List.copyOf(source.ends().keySet());
        return topics.offsets(all, topic.fromLatest() ? OffsetSpec.latest() : OffsetSpec.earliest()).entrySet().stream()
                .map(start -> PartitionSplit.between(
                        start.getKey().partition(),
                        start.getValue(),
                        source.ends().getOrDefault(start.getKey(), PartitionSplit.NO_END)))
                .toList();
    }

    /** They start at offset 0 and not at their oldest record, so that none which retention has deleted is passed over. */
    private List<PartitionSplit> addedSplits(int known, TopicDescription found) {
        return IntStream.range(known, topic.forever() ? found.partitions().size() : known)
                .mapToObj(partition -> PartitionSplit.between(partition, 0, PartitionSplit.NO_END))
                .toList();
    }

    private void take(Optional<Look> look, @Nullable Throwable failure) {
        long now = System.nanoTime();
        if (failure != null) {
            if (now - lastAnswerNanos > BROKER_AWAY.toNanos()) {
                ExceptionUtils.rethrow(failure);
            }
            return;
        }
        lastAnswerNanos = now;
        if (look.isEmpty()) {
            missingSinceNanos = missingSinceNanos == null ? Long.valueOf(now) : missingSinceNanos;
            if (now - missingSinceNanos > MISSING_FOR_GOOD.toNanos()) {
                throw fatal("has been deleted", "Start a new run when there is a topic again.");
            }
            return;
        }
        missingSinceNanos = null;
        if (!look.get().topicId().equals(topicId)) {
            throw madeAnew();
        }
        // The next look may have begun before this one was taken.
        int known = partitions;
        List<PartitionSplit> added = look.get().added().stream()
                .filter(split -> split.partition() >= known)
                .toList();
        unassigned.addAll(added);
        partitions = known + added.size();
        if (!added.isEmpty()) {
            context.registeredReaders().keySet().forEach(this::addReader);
        }
    }

    @Override
    public void addReader(int reader) {
        Predicate<PartitionSplit> isOwn = split -> split.partition() % context.currentParallelism() == reader;
        List<PartitionSplit> own = unassigned.stream().filter(isOwn).toList();
        if (!own.isEmpty()) {
            context.assignSplits(new SplitsAssignment<>(Map.of(reader, own)));
            unassigned.removeIf(isOwn);
        }
        if (!topic.forever() && partitions > 0) {
            context.signalNoMoreSplits(reader);
        }
    }

    @Override
    public void addSplitsBack(List<PartitionSplit> splits, int reader) {
        unassigned.addAll(splits);
    }

    @Override
    public TopicState snapshotState(long checkpointId) {
        return new TopicState(topicId, partitions, List.copyOf(unassigned));
    }

    @Override
    public void handleSplitRequest(int reader, @Nullable String host) {}

    @Override
    public void close() {
        if (cluster != null) {
            cluster.close();
        }
    }

    private SuppressRestartsException madeAnew() {
        return fatal(
                "is not the one that the run began on: it was deleted and made anew, or lies on another cluster",
                "Start a new run, without --resume, to replay this one.");
    }

    private SuppressRestartsException fatal(String what, String remedy) {
        return new SuppressRestartsException(
                new InputException(TopicSettings.PLACE, "the topic `" + topic.topic() + "` " + what, remedy));
    }
}
