/** What a replay counts, and how counts from many places add up. */
@NullMarked
package org.meshreplay.model.count;

import org.jspecify.annotations.NullMarked;
