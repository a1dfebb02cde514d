/** From a study and its trace to the stages of a job, fitted to saved state if there is any. */
@NullMarked
package org.meshreplay.job.plan;

import org.jspecify.annotations.NullMarked;
