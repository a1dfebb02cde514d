/** The Flink source of files and workloads, and the pacing that keeps any source's readers level in time. */
@NullMarked
package org.meshreplay.connectors.source;

import org.jspecify.annotations.NullMarked;
