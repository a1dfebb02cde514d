package org.meshreplay.connectors.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.format.RecordParser;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.option.Units;
import org.meshreplay.state.batch.RejectedLine;

/** Reads Kafka records as requests. Whatever a record holds, it gives a request, a rejection or nothing. */
final class RecordDecoder {
    /** Stamped records follow unstamped ones of the same time, whose order is by partition. */
    private static final long FIRST_STAMPED = 1L << 32;

    private static final int OFFSET_BITS = 46;
    private static final int PARTITION_BITS = 17;

    /** A timestamp from before Kafka's time, here 2001, does not say when a record was sent: it may be absent, or in seconds. */
    private static final long OLDEST_TIMESTAMP_MILLIS = 1_000_000_000_000L;

    /** Takes a request, and returns null or why it is refused. */
    interface Sink {
        /**
         * Takes one request.
         *
         * @param position its place in its input
         * @param tie orders requests of one time, with {@code tieBreak}
         */
        @Nullable
        String accept(LogRecord record, Text input, long position, long tie, long tieBreak) throws IOException;
    }

    private final RecordParser parser;
    private final long aheadMicros;
    private final boolean movesToStart;
    private final LogRecord record = new LogRecord();
    private final Text topic = new Text();

    RecordDecoder(TopicSettings source, ReadSettings settings) {
        parser = new RecordParser(settings);
        topic.set(source.topic());
        aheadMicros = source.aheadMicros();
        movesToStart = settings.adjustments().movesToStart();
    }

    static String placeOf(String topic, int partition) {
        return topic + "/" + partition;
    }

    /**
     * Returns null, unless the record is rejected.
     *
     * @param position its place among its partition's records
     */
    @Nullable
    RejectedLine decode(ConsumerRecord<byte[], byte[]> kafka, long position, long nowMillis, Sink sink)
            throws IOException {
        String cause = causeOfRejecting(kafka, position, nowMillis, sink);
        if (cause == null) {
            return null;
        }
        byte[] value = kafka.value() == null ? new byte[0] : kafka.value();
        return new RejectedLine(
                kafka.partition(),
                placeOf(kafka.topic(), kafka.partition()),
                kafka.offset(),
                cause,
                new String(value, 0, Math.min(value.length, RejectedLine.LONGEST_TEXT), UTF_8));
    }

    private @Nullable String causeOfRejecting(
            ConsumerRecord<byte[], byte[]> kafka, long position, long nowMillis, Sink sink) throws IOException {
        if (kafka.value() == null) {
            return "it is a tombstone, with no value";
        }
        RecordParser.Outcome outcome = parser.parse(kafka.value(), record);
        if (outcome != RecordParser.Outcome.REQUEST) {
            return outcome == RecordParser.Outcome.REJECTED ? parser.cause() : null;
        }
        long sentMillis =
                kafka.timestamp() < OLDEST_TIMESTAMP_MILLIS ? nowMillis : Math.min(kafka.timestamp(), nowMillis);
        if (record.time - sentMillis * Units.MILLISECOND > aheadMicros) {
            return "its time, " + Instant.EPOCH.plus(record.time, ChronoUnit.MICROS)
                    + ", is more than trace.kafka.ahead after it was sent to Kafka";
        }
        if (kafka.key() != null && kafka.key().length > 0) {
            record.proxy.view(kafka.key(), 0, kafka.key().length);
        }
        if (!Stamp.isIn(kafka.headers())) {
            return sink.accept(record, topic, position, kafka.partition(), kafka.offset());
        }
        Stamp stamp = Stamp.read(kafka.headers());
        if (stamp == null) {
            return "its `meshreplay` header is damaged, or from a later release";
        }
        int input = movesToStart ? Stamp.inputIn(kafka.headers()) : -1;
        return input >= 0
                ? sink.accept(
                        record,
                        topic,
                        stamp.position(),
                        FIRST_STAMPED + input,
                        (stamp.position() << PARTITION_BITS) + kafka.partition())
                : sink.accept(
                        record,
                        topic,
                        stamp.position(),
                        FIRST_STAMPED + stamp.sequence(),
                        ((long) kafka.partition() << OFFSET_BITS) + kafka.offset());
    }
}
