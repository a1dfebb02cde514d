/** A request's life at the caches: at once in plain ones, and with fetches in flight in those like nginx and Varnish. */
@NullMarked
package org.meshreplay.model.step;

import org.jspecify.annotations.NullMarked;
