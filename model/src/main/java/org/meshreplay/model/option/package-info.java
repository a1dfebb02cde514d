/** Study options: their declarations, their units, and the one place where given values are checked. */
@NullMarked
package org.meshreplay.model.option;

import org.jspecify.annotations.NullMarked;
