/** Kafka as a trace, as a sink for results, and as the target of {@code publish}. */
@NullMarked
package org.meshreplay.connectors.kafka;

import org.jspecify.annotations.NullMarked;
