package org.meshreplay.operators.totals;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.meshreplay.state.batch.RejectedLine;
import org.meshreplay.state.store.StateFormat;

/** The rejected lines that are kept for the results. They lie in RocksDB, since a trace may have any number. */
final class Rejections {
    /** By input and line in hexadecimal, which RocksDB keeps sorted. */
    private final MapState<String, byte[]> lines;

    /** For each input, the first line that was rejected since the last barrier. */
    private final Map<Integer, Long> firstSinceBarrier = new HashMap<>();

    private long room;

    /** Takes at most {@code room} more lines. */
    Rejections(MapState<String, byte[]> lines, long room) {
        this.lines = lines;
        this.room = room;
    }

    static MapStateDescriptor<String, byte[]> descriptor() {
        return new MapStateDescriptor<>("rejections", StringSerializer.INSTANCE, BytePrimitiveArraySerializer.INSTANCE);
    }

    void add(RejectedLine rejection) throws Exception {
        if (room-- > 0) {
            firstSinceBarrier.merge(rejection.input(), rejection.line(), Math::min);
            lines.put(
                    HexFormat.of().toHexDigits(rejection.input())
                            + HexFormat.of().toHexDigits(rejection.line()),
                    StateFormat.encode(RejectedLine.CODEC, rejection));
        }
    }

    void markBarrier() {
        firstSinceBarrier.clear();
    }

    /** Those that came before the last barrier, by input and line. */
    Iterable<RejectedLine> upToBarrier() throws Exception {
        Iterable<byte[]> saved = lines.values();
        return () -> StreamSupport.stream(saved.spliterator(), false)
                .map(bytes -> StateFormat.decode(RejectedLine.CODEC, bytes))
                .filter(line -> line.line() < firstSinceBarrier.getOrDefault(line.input(), Long.MAX_VALUE))
                .iterator();
    }
}
