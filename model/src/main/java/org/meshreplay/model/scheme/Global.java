package org.meshreplay.model.scheme;

import java.util.List;
import org.meshreplay.model.lookup.Placement;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.request.Request;

/** One cache as large as all the proxies' together, at no distance: what sharing would give if it cost nothing. */
record Global(Share scale) implements WithoutLookup, Placement {
    private static final Option<Share> SCALE = new Option<>(
            "scale",
            ValueType.scalar("a share such as 90%", Share::parse),
            "100%",
            "The one cache's size, as a share of the proxies' sizes added up.");

    static final SchemeType TYPE = new SchemeType(
            "global",
            "One cache of the summed size, as a yardstick.",
            List.of(SCALE),
            (options, site) -> new Global(options.get(SCALE)));

    @Override
    public Placement placement() {
        return this;
    }

    @Override
    public int cacheOf(Request request) {
        return 0;
    }

    @Override
    public boolean isRemote(int proxy, int cache) {
        return false;
    }

    @Override
    public List<Long> cacheSizes(List<Long> perProxy) {
        return List.of(scale.of(
                perProxy.stream().reduce(0L, (sum, size) -> Math.min(sum + size, Long.MAX_VALUE / 4)), 1));
    }
}
