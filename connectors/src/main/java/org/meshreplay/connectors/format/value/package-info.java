/** Readers for the values that many formats share: numbers, times, request lines, clients and headers. */
@NullMarked
package org.meshreplay.connectors.format.value;

import org.jspecify.annotations.NullMarked;
