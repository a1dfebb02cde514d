/** The command line: one class for each command. */
@NullMarked
package org.meshreplay.job.cli;

import org.jspecify.annotations.NullMarked;
