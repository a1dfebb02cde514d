/** Sizes a Bloom filter for a budget, without a trace. */
@NullMarked
package org.meshreplay.job.bloom;

import org.jspecify.annotations.NullMarked;
