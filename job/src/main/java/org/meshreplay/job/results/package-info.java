/** The results of a run, and the files and tables that show them. */
@NullMarked
package org.meshreplay.job.results;

import org.jspecify.annotations.NullMarked;
