package org.meshreplay.connectors.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.meshreplay.connectors.kafka.KafkaAccess;
import org.meshreplay.connectors.kafka.Topics;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;

/**
 * Writes tables to topics as JSON objects, in transactions that commit with the checkpoints.
 *
 * @param prefix starts the ids of this job's transactions; two jobs with one prefix would abort each other's
 */
public record TopicSinks(KafkaAccess access, String prefix, long transactionMillis) {
    /** Kafka's own default limit. A job that is down for longer loses the records of its last checkpoint. */
    private static final long USUAL_TRANSACTION_MILLIS = Duration.ofMinutes(15).toMillis();

    /** Creates the topics that are missing, and takes the longest transaction that the brokers allow. */
    public static TopicSinks prepare(KafkaAccess access, Collection<String> topics, String prefix, String place) {
        try (Topics cluster = new Topics(access, place)) {
            topics.forEach(topic -> cluster.ensure(topic, Optional.empty()));
            return new TopicSinks(access, prefix, transactionMillis(cluster, access, place));
        }
    }

    /** How long a transaction may stay open before the broker aborts it. */
    @Internal
    public static Duration transactionTimeout(KafkaAccess access, String place) {
        try (Topics cluster = new Topics(access, place)) {
            return Duration.ofMillis(transactionMillis(cluster, access, place));
        }
    }

    private static long transactionMillis(Topics cluster, KafkaAccess access, String place) {
        Optional<Long> longest = cluster.longestTransactionMillis();
        String given = access.properties()
                .getOrDefault(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, "")
                .strip();
        if (!given.matches("\\d{1,18}")) {
            return longest.orElse(USUAL_TRANSACTION_MILLIS);
        }
        if (Long.parseLong(given) > longest.orElse(Long.MAX_VALUE)) {
            throw new InputException(
                    place,
                    "transaction.timeout.ms is " + given + ", and the brokers allow at most " + longest.orElseThrow(),
                    "Remove the property, or raise the brokers' transaction.max.timeout.ms.");
        }
        return Long.parseLong(given);
    }

    public <T> void attach(DataStream<T> stream, Table<T> table, String topic, String uid, int parallelism) {
        KafkaSink<Tuple2<String, String>> sink = KafkaSink.<Tuple2<String, String>>builder()
                .setKafkaProducerConfig(access.client(Map.of(
                        ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                        Long.toString(transactionMillis),
                        ProducerConfig.LINGER_MS_CONFIG,
                        "20")))
                .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
                .setTransactionalIdPrefix(prefix + "-" + uid)
                .setRecordSerializer(new Keyed(topic))
                .build();
        stream.flatMap(new Json<>(table), Types.<Tuple2<String, String>>TUPLE(Types.STRING, Types.STRING))
                .uid(uid + "-json")
                .name(uid + " as JSON")
                .setParallelism(parallelism)
                .sinkTo(new StrictKafkaSink<>(sink, access, topic))
                .uid(uid)
                .name(uid)
                .setParallelism(parallelism);
    }

    /** A row's key and its JSON. */
    private record Json<T>(Table<T> table) implements FlatMapFunction<T, Tuple2<String, String>> {
        private static final ObjectMapper JSON =
                new ObjectMapper().enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN);

        @Override
        public void flatMap(T record, Collector<Tuple2<String, String>> out) {
            List<String> columns = table.columns();
            table.rows(record, row -> {
                Map<String, Object> object = new LinkedHashMap<>();
                IntStream.range(0, row.size()).forEach(cell -> object.put(columns.get(cell), row.get(cell)));
                try {
                    out.collect(Tuple2.of(row.get(0).toString(), JSON.writeValueAsString(object)));
                } catch (JsonProcessingException impossible) {
                    throw new UncheckedIOException(impossible);
                }
            });
        }
    }

    /** Leaves the timestamp to the producer: the stream's own counts slices. */
    private record Keyed(String topic) implements KafkaRecordSerializationSchema<Tuple2<String, String>> {
        @Override
        public ProducerRecord<byte[], byte[]> serialize(
                Tuple2<String, String> row, KafkaSinkContext context, Long timestamp) {
            return new ProducerRecord<>(topic, row.f0.getBytes(UTF_8), row.f1.getBytes(UTF_8));
        }
    }
}
