/** Scenarios, and how they are grouped into stages that can run side by side. */
@NullMarked
package org.meshreplay.model.plan;

import org.jspecify.annotations.NullMarked;
