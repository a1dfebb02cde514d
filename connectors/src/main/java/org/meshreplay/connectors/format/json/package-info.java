/** JSON lines, as Cloudflare, Fastly, Caddy, Traefik, nginx and log shippers write them, and this project's own. */
@NullMarked
package org.meshreplay.connectors.format.json;

import org.jspecify.annotations.NullMarked;
