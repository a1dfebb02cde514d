package org.meshreplay.connectors.format;

import java.util.List;
import org.meshreplay.model.Internal;

/** A text format that no ending asks for, so that it is never written. */
@Internal
public interface ReadOnlyFormat extends TextFormat {
    @Override
    default List<String> endings() {
        return List.of();
    }

    @Override
    default Encoder encoder() {
        throw new UnsupportedOperationException("The format " + name() + " can only be read");
    }
}
