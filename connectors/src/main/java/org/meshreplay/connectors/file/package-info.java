/** From the paths that a user names to open readers: folders, globs, pipes, archives and compression. */
@NullMarked
package org.meshreplay.connectors.file;

import org.jspecify.annotations.NullMarked;
