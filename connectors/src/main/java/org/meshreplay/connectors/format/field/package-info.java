/** From named fields to a request. CSV, W3C and JSON differ only in how they cut a line into such fields. */
@NullMarked
package org.meshreplay.connectors.format.field;

import org.jspecify.annotations.NullMarked;
