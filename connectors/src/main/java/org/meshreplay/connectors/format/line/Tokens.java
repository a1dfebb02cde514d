package org.meshreplay.connectors.format.line;

import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.Scan;

/** Walks over the words of a line, which blanks or tabs separate. */
public final class Tokens {
    private byte[] bytes = new byte[0];
    private int start;
    private int end;
    private int limit;

    public void reset(byte[] line, int from, int to) {
        bytes = line;
        end = from;
        limit = to;
    }

    public boolean next() {
        start = Scan.skipBlanks(bytes, end, limit);
        end = Scan.tokenEnd(bytes, start, limit);
        return start < limit;
    }

    /** Moves on by several words, and tells whether there were so many. */
    public boolean advance(int count) {
        for (int passed = 1; passed < count; passed++) {
            next();
        }
        return next();
    }

    /** Moves to a word that must be there. */
    public void require(String field) {
        if (!next()) {
            throw new Rejection("the line ends before the " + field);
        }
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }
}
