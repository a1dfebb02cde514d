package org.meshreplay.model.lookup;

import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.request.Request;

/** Looks for a server after a miss. One that keeps state saves it for checkpoints. */
public interface Lookup extends Persistent {
    /** Acts through {@code search}. If it finds no server, the request goes to the origin. */
    void find(Search search);

    /** The proxy has stored the request's object. Only a scheme that may keep state is told. */
    default void onStored(int proxy, Request request) {}

    /** The proxy has lost a copy. Only a scheme that may keep state is told. */
    default void onLost(int proxy, long high, long low, Post post) {}

    @Override
    default void save(LongConsumer out) {}

    @Override
    default void load(LongSupplier in) {}
}
