package org.meshreplay.model.lookup;

/** Adds a scheme from another jar, through {@link java.util.ServiceLoader}. */
public interface SchemeProvider {
    SchemeType type();
}
