/** Finds the study that explains a log's hits and misses, and tells how far that can be trusted. */
@NullMarked
package org.meshreplay.job.calibrate;

import org.jspecify.annotations.NullMarked;
