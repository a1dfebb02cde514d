/** A server's own format string: each server's dialect, the template that it becomes, and the scanner for its lines. */
@NullMarked
package org.meshreplay.connectors.format.template;

import org.jspecify.annotations.NullMarked;
