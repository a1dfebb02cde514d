package org.meshreplay.model.policy;

/** Adds a policy from another jar, through {@link java.util.ServiceLoader}. */
public interface PolicyProvider {
    PolicyType type();
}
