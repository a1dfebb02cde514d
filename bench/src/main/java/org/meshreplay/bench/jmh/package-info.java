/** The hot structures, each holding a million objects as in the whole-process benchmarks. */
@NullMarked
package org.meshreplay.bench.jmh;

import org.jspecify.annotations.NullMarked;
