package org.meshreplay.connectors.trace;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.assign.Assigner;
import org.meshreplay.connectors.assign.Assignment;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Keying;
import org.meshreplay.model.request.Requests;

/** The questions that a study has of its trace before the job can be planned: its proxies, and its footprints. */
public final class Census {
    private static final int BATCH_ROWS = 8192;

    private final Encoding encoding;
    private final boolean learnsProxies;
    private final Map<Keying, Footprints> footprints;

    /** Asks which requests {@code assignments} accept, and for the footprint under each of {@code keyings}. */
    public Census(List<Assignment> assignments, Set<Keying> keyings, Share sample) {
        Map<Integer, Assigner> surveyors = new HashMap<>();
        assignments.forEach(
                assignment -> surveyors.put(Column.FIRST_ASSIGNED + surveyors.size(), assignment.surveyor()));
        encoding = new Encoding(
                surveyors,
                false,
                keyings.stream().anyMatch(Keying::byContent),
                keyings.stream().anyMatch(Keying::classic),
                sample,
                keyings.stream().anyMatch(Keying::timed));
        learnsProxies = assignments.stream().anyMatch(Assignment::learnsFromTrace);
        footprints = keyings.stream().collect(Collectors.toMap(keying -> keying, keying -> new Footprints(keying, 1)));
    }

    public static Census withoutQuestions() {
        return new Census(List.of(), Set.of(), Share.WHOLE);
    }

    public boolean hasQuestions() {
        return learnsProxies || !footprints.isEmpty();
    }

    /** The footprints by their keying, once every taker is closed. */
    public Map<Keying, Long> footprints() {
        return footprints.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().of(0)));
    }

    /** The objects' sizes under each keying, once every taker is closed. */
    @Internal
    public Map<Keying, ObjectSizes> sizes() {
        return footprints.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().sizes()));
    }

    /** Starts the footprints anew, for a survey that is taken again. */
    void forgetFootprints() {
        footprints.replaceAll((keying, taken) -> new Footprints(keying, 1));
    }

    public Taker newTaker() {
        return new Taker();
    }

    /** One thread's part of the census. */
    public final class Taker implements AutoCloseable {
        private final Encoder encoder = new Encoder(encoding);
        private final boolean measuring = !footprints.isEmpty();
        private Requests batch = new Requests(0);

        /** Returns null, or why the request belongs to no proxy. */
        public @Nullable String see(LogRecord record, Text input, long position) {
            String refusal = encoder.assign(record, input, position);
            if (refusal == null && measuring) {
                encoder.add(record, 0, 0, batch);
                if (batch.count() == BATCH_ROWS) {
                    flush();
                }
            }
            return refusal;
        }

        @Override
        public void close() {
            flush();
        }

        private void flush() {
            footprints.values().forEach(footprint -> footprint.add(batch, Column.PROXY));
            batch = new Requests(batch.count());
        }
    }
}
