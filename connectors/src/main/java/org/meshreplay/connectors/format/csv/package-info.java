/** Tables with a header: this project's CSV, and any other with commas, tabs, semicolons, bars or blanks. */
@NullMarked
package org.meshreplay.connectors.format.csv;

import org.jspecify.annotations.NullMarked;
