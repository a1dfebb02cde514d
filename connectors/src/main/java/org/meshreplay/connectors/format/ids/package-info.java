/** The `time id size` traces of cache research, as webcachesim and AdaptSize use them. */
@NullMarked
package org.meshreplay.connectors.format.ids;

import org.jspecify.annotations.NullMarked;
