package org.meshreplay.model.scheme;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;

/** The weights of the proxies that a hash chooses between. */
final class Weights {
    private static final ValueType<Double> WEIGHT = Values.number(0.000_001, 1e9);

    static final Option<Object> OPTION = new Option<>(
            "weights",
            new ValueType<>(
                    ValueType.Shape.LIST_OR_MAP,
                    "a positive number for each proxy, as a list or by name",
                    List.of(),
                    written -> written instanceof Map<?, ?>
                            ? WEIGHT.byName().parse(written)
                            : WEIGHT.list().parse(written)),
            null,
            "On a ring, or with `hash: squid`, each proxy's weight; 1 for one that is not named.");

    private Weights() {}

    static double[] read(Options options, Fleet fleet) {
        double[] weights = new double[fleet.size()];
        Arrays.fill(weights, 1);
        Object given = options.find(OPTION).orElse(Map.of());
        if (given instanceof Map<?, ?> byName) {
            byName.forEach(
                    (name, weight) -> weights[fleet.numberOf(name.toString(), options, OPTION)] = (Double) weight);
        } else if (given instanceof List<?> list && list.size() == weights.length) {
            Arrays.setAll(weights, proxy -> (Double) list.get(proxy));
        } else {
            throw options.error(
                    OPTION,
                    "the list does not fit the " + weights.length + " proxies",
                    "Give one weight for each, or a map by name.");
        }
        return weights;
    }
}
