/** The live page: it follows a results folder or topic, and serves the report as that changes. */
@NullMarked
package org.meshreplay.job.watch;

import org.jspecify.annotations.NullMarked;
