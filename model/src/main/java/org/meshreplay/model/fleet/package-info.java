/** The proxies, their groups and peers, and sets of them. */
@NullMarked
package org.meshreplay.model.fleet;

import org.jspecify.annotations.NullMarked;
