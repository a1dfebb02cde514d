package org.meshreplay.connectors.format.line;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.meshreplay.model.Internal;

/** What the first lines of a file showed about its fields, so that all of its lines are read one way. */
@Internal
public final class Evidence {
    private final Map<String, Integer> balances = new HashMap<>();
    private final Map<String, List<Double>> numbers = new HashMap<>();
    private boolean closed;

    /** Whether no more lines will be looked at. Until then, each line is read by its own looks. */
    public boolean isClosed() {
        return closed;
    }

    public Evidence close() {
        closed = true;
        return this;
    }

    /** Notes whether one value bears out a claim, such as that a field is the status. */
    public void vote(String claim, boolean holds) {
        balances.merge(claim, holds ? 1 : -1, Integer::sum);
    }

    /** Whether at least half of the values bore the claim out. If there were none, {@code otherwise}. */
    public boolean supports(String claim, boolean otherwise) {
        Integer balance = balances.get(claim);
        return balance == null ? otherwise : balance >= 0;
    }

    public void noteNumber(String field, double value) {
        numbers.computeIfAbsent(field, name -> new ArrayList<>()).add(value);
    }

    public List<Double> numbersOf(String field) {
        return numbers.getOrDefault(field, List.of());
    }
}
