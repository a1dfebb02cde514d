package org.meshreplay.model.scheme;

import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.lookup.SchemeProvider;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.ValueType;

/** The registry of schemes. */
public final class Schemes {
    public static final List<SchemeType> ALL = Stream.concat(
                    Stream.of(
                            NoSharing.TYPE,
                            Icp.TYPE,
                            SummaryCache.TYPE,
                            Global.TYPE,
                            CacheDigests.TYPE,
                            Hints.TYPE,
                            Directory.TYPE,
                            Geo.TYPE,
                            Tuxedo.TYPE,
                            Carp.TYPE,
                            Home.TYPE,
                            Hierarchy.TYPE,
                            InterQIntraS.TYPE,
                            InterSIntraQ.TYPE,
                            ReferenceTable.TYPE,
                            NeighboursLru.TYPE,
                            NeighboursLfu.TYPE,
                            Shard.TYPE,
                            Shield.TYPE),
                    ServiceLoader.load(SchemeProvider.class).stream()
                            .map(provider -> provider.get().type()))
            .toList();

    public static final Option<SchemeType> OPTION = new Option<>(
            "scheme", ValueType.choice(ALL, SchemeType::name, type -> type), null, "How the caches cooperate.");

    /** No cooperation, which every scenario's speed-up is measured against. */
    public static final Scheme NONE = new NoSharing();

    private Schemes() {}
}
