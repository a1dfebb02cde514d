package org.meshreplay.connectors.format.template;

import java.util.List;
import org.meshreplay.model.Internal;

/** The registry of servers whose format strings are understood. */
@Internal
public final class Dialects {
    private static final List<Dialect> ALL =
            List.of(new Nginx(), new Apache(), new Varnish(), new Squid(), new TrafficServer(), new Haproxy());

    private Dialects() {}

    public static List<String> names() {
        return ALL.stream().map(Dialect::name).toList();
    }

    /**
     * Compiles a server's format string.
     *
     * @throws IllegalArgumentException with a cause that is fit for a user
     */
    public static Template compile(String server, String written) {
        Dialect dialect = ALL.stream()
                .filter(candidate -> candidate.name().equals(server))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("`" + server + "` is not one of " + String.join(", ", names())));
        TemplateBuilder builder = new TemplateBuilder();
        dialect.read(written.strip(), builder);
        return builder.build(server);
    }
}
