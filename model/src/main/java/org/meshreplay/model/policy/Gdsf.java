package org.meshreplay.model.policy;

/** Greedy-Dual-Size-Frequency: keeps small and often used copies, and ages them (Cherkasova, 1998). */
final class Gdsf extends AgingPolicy {
    static final PolicyType TYPE = new PolicyType("gdsf", "Keeps small, often used copies, and ages them.", Gdsf::new);

    Gdsf(Context cache) {
        super(cache);
    }

    @Override
    double worth(long useCount, long size) {
        return (double) useCount * 1e6 / (double) size;
    }
}
