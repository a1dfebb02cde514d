/** What a scheme is, and the words in which it acts: ask, exchange, forward, serve. */
@NullMarked
package org.meshreplay.model.lookup;

import org.jspecify.annotations.NullMarked;
