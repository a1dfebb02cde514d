/** Which proxy each request belongs to. */
@NullMarked
package org.meshreplay.connectors.assign;

import org.jspecify.annotations.NullMarked;
