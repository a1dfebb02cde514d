/** Where requests come from and where results go. */
@NullMarked
package org.meshreplay.connectors;

import org.jspecify.annotations.NullMarked;
