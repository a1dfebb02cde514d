/** What all text formats share: cutting a stream into lines, and the contract of a parser for one line. */
@NullMarked
package org.meshreplay.connectors.format.line;

import org.jspecify.annotations.NullMarked;
