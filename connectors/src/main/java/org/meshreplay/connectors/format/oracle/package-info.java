/** libCacheSim's binary oracleGeneral format. */
@NullMarked
package org.meshreplay.connectors.format.oracle;

import org.jspecify.annotations.NullMarked;
