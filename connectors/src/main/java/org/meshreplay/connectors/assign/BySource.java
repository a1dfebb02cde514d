package org.meshreplay.connectors.assign;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Spelling;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;

/** Each source is a proxy, or is split into several. A request's source is its proxy field, or else its input's name. */
final class BySource implements Assignment {
    static final Option<List<String>> NAMES = new Option<>(
            "names",
            Values.TEXT.list(),
            null,
            "The sources. A topic needs them; a request from any other is rejected.");

    private static final ValueType<Integer> PARTS = Values.count(1, Fleet.MOST_PROXIES);
    static final Option<Object> SPLIT = new Option<>(
            "split",
            new ValueType<>(
                    ValueType.Shape.SCALAR_OR_MAP,
                    "a number of parts, or a map from each source to its number",
                    List.of(),
                    written -> written instanceof Map<?, ?> ? PARTS.byName().parse(written) : PARTS.parse(written)),
            "1",
            "Deals each source's requests in turn to this many proxies.");

    private static final Comparator<String> BY_BYTES =
            Comparator.comparing(name -> name.getBytes(UTF_8), Arrays::compareUnsigned);

    private final Options options;
    private final Object split;
    private final Learned<String> sources;
    private boolean known;

    BySource(Options options) {
        this.options = options;
        sources = new Learned<>(String.class, options.place());
        options.find(NAMES).ifPresent(names -> {
            if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
                throw options.error(
                        NAMES,
                        names.isEmpty() ? "the list is empty" : "a name is listed twice",
                        "List each proxy once.");
            }
            sourcesAre(names);
        });
        split = options.get(SPLIT);
    }

    @Override
    public boolean learnsFromTrace() {
        return !known;
    }

    @Override
    public void sourcesAre(List<String> names) {
        if (!known) {
            known = true;
            sources.all().addAll(names);
        }
    }

    @Override
    public Assigner surveyor() {
        Learned<String> met = sources;
        return known ? roster().assigner() : () -> remembering(met::meet);
    }

    @Override
    public Optional<Learned<?>> learned() {
        return known ? Optional.empty() : Optional.of(sources);
    }

    @Override
    public Roster roster() {
        List<String> sorted = sources.all().stream().sorted(BY_BYTES).toList();
        if (split instanceof Map<?, ?> byName) {
            byName.keySet().stream()
                    .filter(name -> !sources.all().contains(name.toString()))
                    .findFirst()
                    .ifPresent(name -> {
                        throw options.error(
                                SPLIT,
                                "there is no source `" + name + "`",
                                "The nearest name is `"
                                        + Spelling.nearest(name.toString(), sorted)
                                                .orElse("") + "`.");
                    });
        }
        List<String> names = new ArrayList<>();
        int[] firstProxies = new int[sorted.size() + 1];
        for (int source = 0; source < sorted.size(); source++) {
            String name = sorted.get(source);
            int parts = partsOf(name);
            IntStream.range(0, parts).forEach(part -> names.add(parts == 1 ? name : name + "/" + part));
            Roster.requireFewEnough(names.size(), options.place());
            firstProxies[source + 1] = names.size();
        }
        return new Roster(
                names, new long[0], new Known(sorted), names.size() == sorted.size() ? new int[0] : firstProxies);
    }

    private int partsOf(String source) {
        Object parts = split instanceof Map<?, ?> byName ? byName.get(source) : split;
        return parts == null ? 1 : (Integer) parts;
    }

    private record Known(List<String> sources) implements Assigner {
        @Override
        public Rule start() {
            return remembering(name -> Math.max(NOWHERE, Collections.binarySearch(sources, name, BY_BYTES)));
        }

        @Override
        public String whyNot(LogRecord record, Text input) {
            return "its proxy `" + sourceOf(record, input) + "` is not among proxies.names";
        }
    }

    private static Text sourceOf(LogRecord record, Text input) {
        return record.proxy.isEmpty() ? input : record.proxy;
    }

    /** Makes a string of each name only once. */
    private static Assigner.Rule remembering(ToIntFunction<String> numberOf) {
        Long2IntOpenHashMap byHash = new Long2IntOpenHashMap();
        byHash.defaultReturnValue(Assigner.NOWHERE);
        return new Assigner.Rule() {
            private @Nullable Text lastInput;
            private int ofLastInput;

            @Override
            public int assign(LogRecord record, Text input, long position) {
                if (!record.proxy.isEmpty()) {
                    return lookUp(record.proxy);
                }
                if (input != lastInput) {
                    lastInput = input;
                    ofLastInput = lookUp(input);
                }
                return ofLastInput;
            }

            private int lookUp(Text name) {
                long hash = name.hash64();
                int number = byHash.get(hash);
                if (number == Assigner.NOWHERE) {
                    number = numberOf.applyAsInt(name.toString());
                    if (number != Assigner.NOWHERE) {
                        byHash.put(hash, number);
                    }
                }
                return number;
            }
        };
    }
}
