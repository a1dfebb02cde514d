/** Who holds which object. */
@NullMarked
package org.meshreplay.model.index;

import org.jspecify.annotations.NullMarked;
