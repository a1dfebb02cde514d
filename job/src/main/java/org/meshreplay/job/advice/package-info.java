/** Searches the schemes and their settings in one shared run, and recommends one within the user's limits. */
@NullMarked
package org.meshreplay.job.advice;

import org.jspecify.annotations.NullMarked;
