/**
 * What {@code calibrate} and {@code advise} search with: the fleet that a study describes, and a sample of its trace in
 * memory, on which the model replays many set-ups in seconds and without Flink.
 */
@NullMarked
package org.meshreplay.job.sample;

import org.jspecify.annotations.NullMarked;
