package org.meshreplay.model.replay;

import org.meshreplay.model.Persistent;

/** The caches behind one key. Its state is what it saved last, and the parts that it has replayed since. */
public interface Unit extends Persistent {
    /** Replays a part, and counts it. */
    void replay(Part part);

    /** Replays a part that was counted before, to get back to the state after it. */
    void recover(Part part);

    /** Comes after loading and recovering, and says whether the unit now differs from what they gave. */
    boolean resume();

    /** Tells the later stages what they keep no record of. It comes before the job's first part after every start. */
    void announce();

    long heapBytes();
}
