/** What moves between the operators, and how model objects are kept in Flink state. */
@NullMarked
package org.meshreplay.state;

import org.jspecify.annotations.NullMarked;
