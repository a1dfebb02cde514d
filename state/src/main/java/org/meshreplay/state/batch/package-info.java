/** The records between operators, each a whole batch, and their serializers. */
@NullMarked
package org.meshreplay.state.batch;

import org.jspecify.annotations.NullMarked;
