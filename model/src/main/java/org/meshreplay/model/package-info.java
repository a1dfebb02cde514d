/** The model of a fleet of cooperating caches, as plain Java with no Flink and no I/O. */
@NullMarked
package org.meshreplay.model;

import org.jspecify.annotations.NullMarked;
