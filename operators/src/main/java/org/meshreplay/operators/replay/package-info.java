/** The two stages of a replay: caches keyed by proxy, and lookups keyed by object shard. */
@NullMarked
package org.meshreplay.operators.replay;

import org.jspecify.annotations.NullMarked;
