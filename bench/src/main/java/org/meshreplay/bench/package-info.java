/** Benchmarks of whole processes. A speed is always a ratio of two things that were measured in the same run. */
@NullMarked
package org.meshreplay.bench;

import org.jspecify.annotations.NullMarked;
