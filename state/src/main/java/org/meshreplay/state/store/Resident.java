package org.meshreplay.state.store;

/** A working copy on the heap that can be put back into RocksDB to make room. */
public interface Resident {
    long heapBytes();

    /** Writes it back. It is not used afterwards. */
    void unload();
}
