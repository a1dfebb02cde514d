package org.meshreplay.model.policy;

import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.ValueType;

/** The registry of policies. */
public final class Policies {
    public static final List<PolicyType> ALL = Stream.concat(
                    Stream.of(
                            Lru.TYPE,
                            Fifo.TYPE,
                            Lfu.TYPE,
                            Clock.TYPE,
                            Sieve.TYPE,
                            Gdsf.TYPE,
                            S3Fifo.TYPE,
                            Arc.TYPE,
                            TwoQ.TYPE,
                            Slru.TYPE,
                            Lirs.TYPE,
                            Lfuda.TYPE,
                            WindowTinyLfu.TYPE,
                            Belady.TYPE),
                    ServiceLoader.load(PolicyProvider.class).stream()
                            .map(provider -> provider.get().type()))
            .toList();

    public static final Option<Policy.Factory> OPTION = new Option<>(
            "policy", ValueType.choice(ALL, PolicyType::name, PolicyType::factory), "lru", "Which copy is evicted.");

    private Policies() {}
}
