/** Summaries of caches: how a proxy keeps and publishes its own, and how others hold what it published. */
@NullMarked
package org.meshreplay.model.summary;

import org.jspecify.annotations.NullMarked;
