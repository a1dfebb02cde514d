/** What the tests of several modules share. */
@NullMarked
package org.meshreplay.testing;

import org.jspecify.annotations.NullMarked;
