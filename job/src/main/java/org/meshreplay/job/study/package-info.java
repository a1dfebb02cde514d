/** The study file: its text, its keys, and the scenarios that its sweeps stand for. */
@NullMarked
package org.meshreplay.job.study;

import org.jspecify.annotations.NullMarked;
