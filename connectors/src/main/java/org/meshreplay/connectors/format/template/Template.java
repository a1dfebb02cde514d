package org.meshreplay.connectors.format.template;

import java.io.Serializable;
import java.util.List;
import org.meshreplay.model.Internal;

/**
 * What the lines of a format look like.
 *
 * @param literals the fixed text before each variable, and last that which follows them all
 */
@Internal
public record Template(String server, List<String> literals, List<Variable> variables) implements Serializable {}
