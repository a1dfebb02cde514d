/** The Flink operators. They move batches and state, and hold no caching logic. */
@NullMarked
package org.meshreplay.operators;

import org.jspecify.annotations.NullMarked;
