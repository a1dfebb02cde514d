/** Adds up the counts of all tasks, closes windows, and hands the results to their writer. */
@NullMarked
package org.meshreplay.operators.totals;

import org.jspecify.annotations.NullMarked;
