/** One cache: its copies, when they are fresh, and the changes that it reports. */
@NullMarked
package org.meshreplay.model.cache;

import org.jspecify.annotations.NullMarked;
