/** Runs a study to its results, on an embedded Flink or on a cluster. */
@NullMarked
package org.meshreplay.job.run;

import org.jspecify.annotations.NullMarked;
