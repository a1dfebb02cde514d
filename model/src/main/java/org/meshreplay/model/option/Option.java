package org.meshreplay.model.option;

import org.jspecify.annotations.Nullable;

/**
 * The declaration of one study key. Validation, help and the study's schema all follow from it.
 *
 * @param fallback the default as a user would write it, or null if the key has none
 */
public record Option<T>(
        String key, ValueType<T> type, @Nullable String fallback, String help) {
    /** The same key with another default, for a scheme that departs from the usual one. */
    public Option<T> withFallback(String other) {
        return new Option<>(key, type, other, help);
    }
}
