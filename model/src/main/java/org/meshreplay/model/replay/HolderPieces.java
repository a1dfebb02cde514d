package org.meshreplay.model.replay;

import java.util.function.Consumer;
import org.meshreplay.model.index.HolderIndex;

/** A lane's holder index in pieces by object, not all of which need be in memory. */
public interface HolderPieces {
    int count();

    /** Lends a piece to {@code work}, which may change it. */
    void use(int piece, Consumer<HolderIndex> work);
}
