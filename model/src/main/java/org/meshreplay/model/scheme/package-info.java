/** The cooperation schemes, one class each, and their registry. */
@NullMarked
package org.meshreplay.model.scheme;

import org.jspecify.annotations.NullMarked;
