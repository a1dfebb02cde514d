/** Seeded synthetic traces, in which any request can be computed from its index alone. */
@NullMarked
package org.meshreplay.connectors.workload;

import org.jspecify.annotations.NullMarked;
