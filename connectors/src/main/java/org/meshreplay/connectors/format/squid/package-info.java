/** Squid's native access log, which Apache Traffic Server also writes. */
@NullMarked
package org.meshreplay.connectors.format.squid;

import org.jspecify.annotations.NullMarked;
