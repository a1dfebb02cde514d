/** The five papers' claims, each with the test that holds it against a replay of the studies in {@code examples/papers}. */
@NullMarked
package org.meshreplay.job.papers;

import org.jspecify.annotations.NullMarked;
