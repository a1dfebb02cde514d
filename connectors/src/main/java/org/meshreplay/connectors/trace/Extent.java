package org.meshreplay.connectors.trace;

import java.io.Serializable;
import java.util.Arrays;
import org.meshreplay.state.batch.TraceChunk;

/**
 * The times of a surveyed file, in enough detail to say at any point of it how early a later request can be.
 *
 * @param steps its requests and rejected lines
 * @param disorder the most by which a request is earlier than one before it
 * @param earliestFrom for each block of {@code 1 << blockBits} steps, the earliest time in it or after it
 */
record Extent(long steps, long latest, long disorder, int blockBits, long[] earliestFrom) implements Serializable {
    long earliest() {
        return earliestFrom[0];
    }

    /** The bound after {@code done} steps, in which the latest time was {@code latestSoFar}. */
    long bound(long done, long latestSoFar) {
        if (done >= steps) {
            return TraceChunk.ENDED;
        }
        // Rejected lines may remain even when no request does.
        long ofBlock = Math.min(latest, earliestFrom[(int) Math.min(earliestFrom.length - 1, done >>> blockBits)]);
        return Math.max(ofBlock, latestSoFar - disorder);
    }

    /** Takes a file's steps in order. Its blocks double in length as the file goes on, so its size is fixed. */
    static final class Builder {
        private final long[] earliestIn;
        private int blockBits = 6;
        private long steps;
        private long latest;
        private long disorder;

        Builder(int mostBlocks) {
            earliestIn = new long[Integer.highestOneBit(mostBlocks)];
            Arrays.fill(earliestIn, Long.MAX_VALUE);
        }

        void addRequest(long time) {
            int block = addStep();
            if (time < earliestIn[block]) {
                earliestIn[block] = time;
            }
            if (time >= latest) {
                latest = time;
            } else {
                disorder = Math.max(disorder, latest - time);
            }
        }

        /** Returns the step's block. */
        int addStep() {
            if (steps >>> blockBits == earliestIn.length) {
                for (int block = 0; block < earliestIn.length; block++) {
                    earliestIn[block] = 2 * block < earliestIn.length
                            ? Math.min(earliestIn[2 * block], earliestIn[2 * block + 1])
                            : Long.MAX_VALUE;
                }
                blockBits++;
            }
            return (int) (steps++ >>> blockBits);
        }

        Extent build() {
            long[] earliestFrom =
                    Arrays.copyOf(earliestIn, (int) Math.min(earliestIn.length, (steps >>> blockBits) + 1));
            for (int block = earliestFrom.length - 2; block >= 0; block--) {
                earliestFrom[block] = Math.min(earliestFrom[block], earliestFrom[block + 1]);
            }
            return new Extent(
                    steps, latest, disorder, blockBits, disorder == 0 ? Arrays.copyOf(earliestFrom, 1) : earliestFrom);
        }
    }
}
