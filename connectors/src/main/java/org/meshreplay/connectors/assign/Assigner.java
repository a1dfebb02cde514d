package org.meshreplay.connectors.assign;

import java.io.Serializable;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;

/** Gives each request a number, such as its proxy's. It is immutable; each thread starts a rule of its own. */
public interface Assigner extends Serializable {
    /** The number of a request that belongs nowhere. */
    int NOWHERE = -1;

    /** One thread's copy. */
    interface Rule {
        /**
         * The request's number, or {@link #NOWHERE}.
         *
         * @param input the name of the request's input
         * @param position the request's place in its input, from 0
         */
        int assign(LogRecord record, Text input, long position);
    }

    Rule start();

    /** Why the request belongs nowhere. */
    default String whyNot(LogRecord record, Text input) {
        return record.client.isEmpty()
                ? "it has no client to assign it by"
                : "its client `" + record.client + "` is not an address that the study assigns";
    }
}
