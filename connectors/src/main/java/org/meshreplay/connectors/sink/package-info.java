/** Where windows, messages and dead letters go, exactly once: to Kafka topics, or to files. */
@NullMarked
package org.meshreplay.connectors.sink;

import org.jspecify.annotations.NullMarked;
