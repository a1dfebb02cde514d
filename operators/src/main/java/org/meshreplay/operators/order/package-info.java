/** Puts the requests of all inputs into replay order, and cuts them into slices. */
@NullMarked
package org.meshreplay.operators.order;

import org.jspecify.annotations.NullMarked;
