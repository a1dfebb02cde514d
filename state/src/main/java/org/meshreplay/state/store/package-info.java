/** Model objects in Flink state: their keys, their versioned bytes, their journals and their memory budget. */
@NullMarked
package org.meshreplay.state.store;

import org.jspecify.annotations.NullMarked;
