package org.meshreplay.connectors.format.template;

import java.io.Serializable;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;

/**
 * One variable of a format.
 *
 * @param written as the server's configuration spells it
 * @param holds the well-known field name for its content, or nothing if that is of no use
 * @param padded whether blanks may fill it to a width
 * @param selfQuoted whether the server may put quotes around it that the format does not show
 */
@Internal
public record Variable(
        String written,
        String holds,
        Shape shape,
        Escaping escaping,
        @Nullable TimePattern time,
        boolean padded,
        boolean selfQuoted)
        implements Serializable {
    private static final Set<String> HEADERS_WITH_BLANKS =
            Set.of("user_agent", "cookie", "set_cookie", "authorization");

    static Variable of(String written, String holds, Shape shape) {
        return new Variable(written, holds, shape, Escaping.BACKSLASH, null, false, false);
    }

    static Variable unknown(String written) {
        return of(written, "", Shape.LIST);
    }

    static Variable start(String written, String strftime) {
        return time(written, new TimePattern(strftime, false));
    }

    static Variable end(String written, String strftime) {
        return time(written, new TimePattern(strftime, true));
    }

    static Variable time(String written, TimePattern pattern) {
        return new Variable(written, "", Shape.TIME, Escaping.NONE, pattern, false, false);
    }

    static Variable requestHeader(String written, String header) {
        return header(written, "http_", header);
    }

    static Variable responseHeader(String written, String header) {
        return header(written, "sent_http_", header);
    }

    /** Of what the server above answered, only the headers that describe the object also hold for the client. */
    static Variable originHeader(String written, String header) {
        Variable sent = responseHeader(written, header);
        return sent.holds.matches("sent_http_(etag|last_modified|cache_control|expires|set_cookie|pragma)")
                ? sent
                : of(written, "", sent.shape);
    }

    private static Variable header(String written, String prefix, String header) {
        String name = header.toLowerCase(Locale.ROOT).replace('-', '_');
        Shape shape =
                switch (name) {
                    case "host" -> Shape.HOST;
                    case "content_range" -> Shape.CONTENT_RANGE;
                    case "last_modified", "expires", "date", "if_modified_since" -> Shape.HTTP_DATE;
                    default -> HEADERS_WITH_BLANKS.contains(name) ? Shape.TEXT : Shape.LIST;
                };
        // A request's own version, code or URL would otherwise pass for the fields that shippers call http.*.
        boolean telling =
                !prefix.equals("http_") || name.matches("host|range|pragma|cache_control|cookie|authorization");
        return of(written, telling ? prefix + name : "", shape);
    }

    Variable escaped(Escaping other) {
        return new Variable(written, holds, shape, other, time, padded, selfQuoted);
    }

    Variable framed(boolean isPadded, boolean isSelfQuoted) {
        return new Variable(written, holds, shape, escaping, time, isPadded, isSelfQuoted);
    }
}
