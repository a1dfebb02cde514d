package org.meshreplay.model.policy;

/** LFU with Dynamic Aging, which Squid has: keeps often used copies of any size, and ages them (Arlitt et al., 2000). */
final class Lfuda extends AgingPolicy {
    static final PolicyType TYPE = new PolicyType("lfuda", "Keeps often used copies, and ages them.", Lfuda::new);

    Lfuda(Context cache) {
        super(cache);
    }

    @Override
    double worth(long useCount, long size) {
        return (double) useCount;
    }
}
