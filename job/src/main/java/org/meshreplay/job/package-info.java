/** The study file, the job graph, the command line and the results. */
@NullMarked
package org.meshreplay.job;

import org.jspecify.annotations.NullMarked;
