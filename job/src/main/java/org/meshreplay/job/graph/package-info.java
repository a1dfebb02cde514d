/** The Flink job: its graph, its settings, and the state that it resumes from. */
@NullMarked
package org.meshreplay.job.graph;

import org.jspecify.annotations.NullMarked;
