/** How long messages and fetches take, and which nodes are down. */
@NullMarked
package org.meshreplay.model.network;

import org.jspecify.annotations.NullMarked;
