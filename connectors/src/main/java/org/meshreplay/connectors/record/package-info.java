/** A request as a log states it, and the contract of everything that reads one. */
@NullMarked
package org.meshreplay.connectors.record;

import org.jspecify.annotations.NullMarked;
