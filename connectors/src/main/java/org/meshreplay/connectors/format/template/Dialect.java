package org.meshreplay.connectors.format.template;

/** The language of one server's format strings. To add one, implement this and name it in {@link Dialects}. */
interface Dialect {
    /** The key under {@code trace.log-format}. */
    String name();

    /**
     * Reads a format string, or the whole directive around one.
     *
     * @throws IllegalArgumentException with a cause that is fit for a user
     */
    void read(String written, TemplateBuilder into);
}
