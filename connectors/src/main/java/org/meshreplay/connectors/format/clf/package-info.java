/** The Common and Combined log formats of Apache, nginx, Varnish and others. */
@NullMarked
package org.meshreplay.connectors.format.clf;

import org.jspecify.annotations.NullMarked;
