package org.meshreplay.model.option;

/** Marks a value whose {@code toString} is the same however it was written, and in every release. */
public interface Canonical {}
