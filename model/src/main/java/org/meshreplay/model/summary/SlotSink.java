package org.meshreplay.model.summary;

/** Takes the new values of slots. A slot is 128 bits; a Bloom filter's has its position as {@code high}. */
interface SlotSink {
    void accept(long high, long low, boolean present);
}
