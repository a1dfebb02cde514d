/** Trace formats: the registry, the settings that steer reading, and the ways in and out for files and topics. */
@NullMarked
package org.meshreplay.connectors.format;

import org.jspecify.annotations.NullMarked;
