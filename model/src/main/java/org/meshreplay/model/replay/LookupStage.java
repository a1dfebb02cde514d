package org.meshreplay.model.replay;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.summary.PublishedSummaries;
import org.meshreplay.model.summary.Updates;

/**
 * The second half of the split plan, in one task. It settles each lookup in replay order, with every summary as it was
 * published at that moment.
 */
public final class LookupStage {
    private final Map<Integer, PublishedSummaries> summaries;
    private final List<LaneRun> lanes;

    /** By summary, with those that have none under {@link Member#NO_SUMMARY}. */
    private final Map<Integer, List<LookupRun>> lookups;

    /**
     * Brings lanes and summaries together.
     *
     * @param summaries by number: every summary of the job's split stages, whether or not these lanes use it
     */
    public LookupStage(List<LaneRun> lanes, Map<Integer, PublishedSummaries> summaries) {
        this.lanes = lanes;
        this.summaries = summaries;
        lookups = lanes.stream()
                .flatMap(lane -> lane.lookups().stream())
                .collect(Collectors.groupingBy(lookup -> lookup.member().summary()));
        summaries.forEach((number, published) ->
                lookups.getOrDefault(number, List.of()).forEach(lookup -> lookup.use(published)));
    }

    /** Settles one slice, given each lane's events by its place in the list, and each summary's updates. */
    public void settle(Map<Integer, List<Requests>> events, Map<Integer, List<Updates>> updates) {
        for (int lane = 0; lane < lanes.size(); lane++) {
            lanes.get(lane).begin(events.getOrDefault(lane, List.of()));
        }
        updates.forEach((number, batches) ->
                interleave(batches, requireNonNull(summaries.get(number)), lookups.getOrDefault(number, List.of())));
        lookups.values().forEach(sharing -> sharing.forEach(lookup -> lookup.advanceTo(Integer.MAX_VALUE)));
    }

    private static void interleave(List<Updates> batches, PublishedSummaries published, List<LookupRun> users) {
        LongArrayList byMoment = new LongArrayList();
        LongArrayList places = new LongArrayList();
        for (int batch = 0; batch < batches.size(); batch++) {
            Updates updates = batches.get(batch);
            for (int update = 0; update < updates.end(); update = updates.next(update)) {
                byMoment.add((long) updates.moment(update) << 32 | places.size());
                places.add((long) batch << 32 | update);
            }
        }
        Arrays.sort(byMoment.elements(), 0, byMoment.size());
        for (int i = 0; i < byMoment.size(); i++) {
            for (LookupRun user : users) {
                user.advanceTo((int) (byMoment.getLong(i) >>> 32));
            }
            long place = places.getLong((int) byMoment.getLong(i));
            published.apply(batches.get((int) (place >>> 32)), (int) place);
        }
    }
}
