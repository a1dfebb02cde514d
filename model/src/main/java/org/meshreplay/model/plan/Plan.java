package org.meshreplay.model.plan;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.meshreplay.model.Internal;
import org.meshreplay.model.replay.Sequencing;

/**
 * All that the operators need to know of a study.
 *
 * @param sliceRows how many requests make a slice
 * @param memoryBytes the budget for caches and indexes in each process, or 0 for a share of its heap
 * @param expectedCopies for each stage by its first unit, about how many copies its caches hold when they are full
 */
public record Plan(
        List<Stage> stages,
        Sequencing sequencing,
        long windowMicros,
        boolean messages,
        int sliceRows,
        long memoryBytes,
        Map<Integer, Long> expectedCopies)
        implements Serializable {
    /** The stages in which fetches take time, or the others. */
    @Internal
    public List<Stage> stages(boolean timed) {
        return stages.stream().filter(stage -> stage.isTimed() == timed).toList();
    }

    public List<Member> members() {
        return stages.stream().flatMap(stage -> stage.members().stream()).toList();
    }
}
