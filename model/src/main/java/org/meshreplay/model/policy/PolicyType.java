package org.meshreplay.model.policy;

/**
 * A policy as a study names it.
 *
 * @param idea one sentence, for help
 */
public record PolicyType(String name, String idea, Policy.Factory factory) {}
