/** A study's trace as a whole: surveyed before the job, and then read by it. */
@NullMarked
package org.meshreplay.connectors.trace;

import org.jspecify.annotations.NullMarked;
