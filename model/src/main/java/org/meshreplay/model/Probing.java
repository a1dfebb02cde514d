package org.meshreplay.model;

/** The rule by which a table with linear probing closes the gap that a removal leaves. */
public final class Probing {
    private Probing() {}

    /** Whether the entry in {@code cell}, whose probe starts at {@code home}, is still found once in {@code gap}. */
    public static boolean mayMove(int home, int gap, int cell) {
        // As unsigned numbers, differences that wrap around the table's end keep their order.
        return Integer.compareUnsigned(cell - home, cell - gap) >= 0;
    }
}
