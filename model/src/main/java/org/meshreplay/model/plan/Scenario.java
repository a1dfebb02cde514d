package org.meshreplay.model.plan;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.cache.CacheSettings;
import org.meshreplay.model.count.Parties;
import org.meshreplay.model.count.Tally;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.fleet.Node;
import org.meshreplay.model.lookup.Copying;
import org.meshreplay.model.lookup.MessageLog;
import org.meshreplay.model.lookup.Placement;
import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.lookup.Settler;
import org.meshreplay.model.lookup.Summaries;
import org.meshreplay.model.lookup.Tiered;
import org.meshreplay.model.network.Network;
import org.meshreplay.model.network.Outage;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.scheme.Schemes;
import org.meshreplay.model.summary.SummarySettings;

/**
 * One what-if, fully resolved.
 *
 * @param proxyColumn the column in which the source puts each request's proxy
 * @param ownerColumn the same for the owner under a {@link Placement.ByUrl}, else {@link Column#OWNER}, which is empty
 * @param sizes each proxy's bytes
 */
public record Scenario(
        String name,
        Fleet fleet,
        int proxyColumn,
        int ownerColumn,
        CacheSettings cache,
        List<Long> sizes,
        Scheme scheme,
        Network network,
        List<Outage> outages)
        implements Serializable {
    /** Why lookups and caches must run together, if they must. */
    public Optional<String> reasonToJoin() {
        if (scheme.coupling() == Scheme.Coupling.CHANGES_CACHES || scheme.copying() != Copying.EVERYWHERE) {
            return Optional.of("lookups change caches");
        }
        if (cache.isTimed() && hasLookup()) {
            return Optional.of("lookups decide how long fetches take");
        }
        if (network.hasQueues()) {
            return Optional.of(network.serviceTime() > 0 ? "nodes queue" : "links queue");
        }
        return outages.isEmpty() ? Optional.empty() : Optional.of("proxies go down");
    }

    /** Whether the two scenarios' caches always hold the same, as long as no lookup changes them. */
    public boolean hasSameCachesAs(Scenario other) {
        return proxyColumn == other.proxyColumn
                && ownerColumn == other.ownerColumn
                && cache.equals(other.cache)
                && cacheSizes().equals(other.cacheSizes())
                && scheme.placement().equals(other.scheme.placement());
    }

    /** The settings of the proxies' caches, and of the parents' if there are any. */
    @Internal
    public Stream<CacheSettings> allCaches() {
        return scheme instanceof Tiered tiers ? Stream.of(cache, tiers.parentCache()) : Stream.of(cache);
    }

    public List<Long> cacheSizes() {
        return scheme.placement().cacheSizes(sizes);
    }

    public @Nullable SummarySettings summarySettings() {
        Summaries summaries = scheme.summaries();
        return summaries == null ? null : summaries.settings();
    }

    public boolean hasLookup() {
        return scheme.coupling() != Scheme.Coupling.NONE;
    }

    public boolean needsHosts() {
        SummarySettings summary = summarySettings();
        return scheme.columns().contains(Column.HOST)
                || (summary != null && summary.kind() == SummarySettings.Kind.SERVER_NAME);
    }

    /** The same fleet without cooperation. */
    public Scenario withoutSharing() {
        return new Scenario(name, fleet, proxyColumn, Column.OWNER, cache, sizes, Schemes.NONE, network, outages);
    }

    /** The proxies' names, and then those of the scheme's own nodes. */
    public List<String> nodeNames() {
        return Stream.concat(fleet.names().stream(), scheme.nodes().stream().map(Node::name))
                .toList();
    }

    public Tally newTally(long windowMicros) {
        return new Tally(new Parties(fleet, scheme.nodes()), windowMicros);
    }

    public Settler newSettler(Tally tally, @Nullable MessageLog log) {
        return new Settler(fleet, scheme, network, tally, log);
    }
}
