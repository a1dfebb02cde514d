/** Replays slices of requests through a stage's units, under the split or the joined plan. */
@NullMarked
package org.meshreplay.model.replay;

import org.jspecify.annotations.NullMarked;
