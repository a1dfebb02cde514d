package org.meshreplay.connectors.sink;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.StatefulSinkWriter;
import org.apache.flink.api.connector.sink2.SupportsCommitter;
import org.apache.flink.api.connector.sink2.SupportsWriterState;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.streaming.api.connector.sink2.CommittableMessage;
import org.apache.flink.streaming.api.connector.sink2.SupportsPostCommitTopology;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.meshreplay.connectors.kafka.KafkaAccess;
import org.meshreplay.connectors.kafka.Secrets;
import org.meshreplay.model.InputException;

/**
 * Flink's Kafka sink, except that a transaction which the broker has aborted ends the job. Flink's own only logs that,
 * and goes on without the records. Its state is the same.
 */
record StrictKafkaSink<T>(KafkaSink<T> sink, KafkaAccess access, String topic)
        implements Sink<T>,
                SupportsWriterState<T, KafkaWriterState>,
                SupportsCommitter<KafkaCommittable>,
                SupportsPostCommitTopology<KafkaCommittable> {
    private static final String PLACE = "output.kafka";

    @Override
    public SinkWriter<T> createWriter(WriterInitContext context) throws IOException {
        return restoreWriter(context, List.of());
    }

    @Override
    public StatefulSinkWriter<T, KafkaWriterState> restoreWriter(
            WriterInitContext context, Collection<KafkaWriterState> state) {
        Secrets.requireReadableLogin(access, PLACE);
        return sink.restoreWriter(context, state);
    }

    @Override
    @SuppressWarnings("try") // Flink's interface declares close() to throw any exception.
    public Committer<KafkaCommittable> createCommitter(CommitterInitContext context) {
        Secrets.requireReadableLogin(access, PLACE);
        Committer<KafkaCommittable> committer = sink.createCommitter(context);
        return new Committer<>() {
            @Override
            public void commit(Collection<CommitRequest<KafkaCommittable>> requests)
                    throws IOException, InterruptedException {
                committer.commit(requests.stream()
                        .<CommitRequest<KafkaCommittable>>map(request -> new Request(request, topic))
                        .toList());
            }

            @Override
            public void close() throws Exception {
                committer.close();
            }
        };
    }

    @Override
    public SimpleVersionedSerializer<KafkaWriterState> getWriterStateSerializer() {
        return sink.getWriterStateSerializer();
    }

    @Override
    public SimpleVersionedSerializer<KafkaCommittable> getCommittableSerializer() {
        return sink.getCommittableSerializer();
    }

    @Override
    public void addPostCommitTopology(DataStream<CommittableMessage<KafkaCommittable>> committed) {
        sink.addPostCommitTopology(committed);
    }

    private record Request(Committer.CommitRequest<KafkaCommittable> request, String topic)
            implements Committer.CommitRequest<KafkaCommittable> {
        /** One from restored state has no producer. It may have been committed before, and must not bar each resumption. */
        @Override
        public void signalFailedWithKnownReason(Throwable reason) {
            if (getCommittable().getProducer().isPresent()) {
                throw new SuppressRestartsException(
                        new InputException(
                                PLACE,
                                "the broker aborted a transaction before its checkpoint could commit it, so the topic `"
                                        + topic + "` lacks that checkpoint's records",
                                "Raise the brokers' transaction.max.timeout.ms, and give each job its own transaction-prefix. The result files stay exact, and --resume goes on."));
            }
            request.signalFailedWithKnownReason(reason);
        }

        @Override
        public KafkaCommittable getCommittable() {
            return request.getCommittable();
        }

        @Override
        public int getNumberOfRetries() {
            return request.getNumberOfRetries();
        }

        @Override
        public void signalFailedWithUnknownReason(Throwable reason) {
            request.signalFailedWithUnknownReason(reason);
        }

        @Override
        public void retryLater() {
            request.retryLater();
        }

        @Override
        public void updateAndRetryLater(KafkaCommittable committable) {
            request.updateAndRetryLater(committable);
        }

        @Override
        public void signalAlreadyCommitted() {
            request.signalAlreadyCommitted();
        }
    }
}
