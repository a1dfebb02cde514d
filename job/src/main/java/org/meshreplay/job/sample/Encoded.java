package org.meshreplay.job.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.trace.Encoder;
import org.meshreplay.connectors.trace.Findings;
import org.meshreplay.job.plan.Replay;
import org.meshreplay.model.object.ObjectTable;
import org.meshreplay.model.plan.Plan;
import org.meshreplay.model.replay.Sequencer;
import org.meshreplay.model.replay.Slice;
import org.meshreplay.model.request.Requests;

/**
 * A sample as the caches of one plan get it.
 *
 * @param needs what the plan asked of the columns and ticks
 * @param records by their rank in the first slice, which has all the requests
 */
record Encoded(List<?> needs, List<Slice> slices, List<LogRecord> records) {
    static Encoded of(Replay replay, List<Sample.Line> lines) {
        Encoder encoder = new Encoder(replay.encoding());
        Requests requests = new Requests(lines.size());
        List<LogRecord> records = new ArrayList<>();
        for (Sample.Line line : lines) {
            if (encoder.assign(line.record(), line.input(), line.position()) == null) {
                encoder.add(line.record(), 0, 0, requests);
                records.add(line.record());
            }
        }
        if (requests.isEmpty()) {
            throw Findings.noRequests(replay.trace().place(), 0, null);
        }
        Plan plan = replay.plan();
        Sequencer sequencer = new Sequencer(plan.sequencing(), plan.stages());
        Slice all = sequencer.next(requests);
        if (replay.encoding().objects()) {
            new ObjectTable(plan.sequencing().objectMemoryMicros()).describe(requests);
        }
        return new Encoded(
                needsOf(replay),
                Stream.concat(Stream.of(all), sequencer.end().stream()).toList(),
                records);
    }

    Encoded startingEarlier(long micros) {
        return new Encoded(
                needs,
                slices.stream()
                        .map(slice -> new Slice(
                                slice.requests(),
                                slice.ticksByInterval(),
                                slice.traceStart() - micros,
                                slice.nextUses()))
                        .toList(),
                records);
    }

    boolean serves(Replay replay) {
        return needs.equals(needsOf(replay));
    }

    private static List<?> needsOf(Replay replay) {
        return List.of(
                replay.manifest().columns(),
                replay.plan().sequencing(),
                replay.plan().stages().stream()
                        .flatMap(stage -> Arrays.stream(stage.intervals()).boxed())
                        .collect(Collectors.toSet()));
    }
}
