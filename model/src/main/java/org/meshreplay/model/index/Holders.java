package org.meshreplay.model.index;

import org.meshreplay.model.fleet.ProxySet;

/** The proxies that hold a copy of one request's object: those whose copy is fresh for it, and the others. */
public record Holders(ProxySet fresh, ProxySet stale) {
    public Holders(int proxies) {
        this(new ProxySet(proxies), new ProxySet(proxies));
    }
}
