package org.meshreplay.model.scheme;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.meshreplay.model.lookup.Placement;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.lookup.Site;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Values;

/** Sharding: a consistent-hash ring gives each object one owner, and only the owner's cache is used. */
record Shard(Placement placement) implements WithoutLookup {
    private static final Option<Map<String, String>> ADDRESSES = new Option<>(
            "addresses",
            Values.TEXT.byName(),
            null,
            "Each proxy's name on the ring, by default its own: the text after nginx's `server`, or Varnish's backend.");

    static final SchemeType TYPE = new SchemeType(
            "shard",
            "Pass each request to its owner on nginx's or Varnish's consistent-hash ring.",
            List.of(Ring.OPTION, ADDRESSES, Weights.OPTION),
            Shard::read);

    private static Shard read(Options options, Site site) {
        List<String> names = new ArrayList<>(site.fleet().names());
        options.find(ADDRESSES)
                .orElse(Map.of())
                .forEach((proxy, address) -> names.set(site.fleet().numberOf(proxy, options, ADDRESSES), address));
        return new Shard(Ring.of(
                Ring.hashFor(options, site.cache()), names, Weights.read(options, site.fleet()), options, ADDRESSES));
    }
}
