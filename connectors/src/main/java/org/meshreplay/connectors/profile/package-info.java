/** What a trace is like, and where it would mislead a replay. */
@NullMarked
package org.meshreplay.connectors.profile;

import org.jspecify.annotations.NullMarked;
