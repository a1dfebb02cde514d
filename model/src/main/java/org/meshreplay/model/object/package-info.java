/** What the lines so far have shown of each object: its length, version, lifetime and fetch time. */
@NullMarked
package org.meshreplay.model.object;

import org.jspecify.annotations.NullMarked;
