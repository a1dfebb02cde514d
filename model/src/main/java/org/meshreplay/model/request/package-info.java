/** Requests: one at a time for the schemes, and as columns for the stages. */
@NullMarked
package org.meshreplay.model.request;

import org.jspecify.annotations.NullMarked;
