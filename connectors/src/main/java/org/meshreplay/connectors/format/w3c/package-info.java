/** The W3C extended log format of CloudFront, IIS and others. */
@NullMarked
package org.meshreplay.connectors.format.w3c;

import org.jspecify.annotations.NullMarked;
