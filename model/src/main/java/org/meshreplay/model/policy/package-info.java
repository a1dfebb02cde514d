/** Eviction policies, and the queues and heaps that they are made of. */
@NullMarked
package org.meshreplay.model.policy;

import org.jspecify.annotations.NullMarked;
