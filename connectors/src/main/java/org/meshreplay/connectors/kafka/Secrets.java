package org.meshreplay.connectors.kafka;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;

/** Keeps secrets out of error messages. Kafka's complaints about a setting may quote all of its value, or any piece. */
@Internal
public final class Secrets {
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]+)\"|'([^']+)'");

    private Secrets() {}

    /**
     * Reads the JAAS setting before a client does, in the process that is about to make one. Of a setting that does not
     * parse nothing may be shown, since a stray quote turns part of the password into what looks like a key or a class.
     */
    public static void requireReadableLogin(KafkaAccess access, String place) {
        String login = access.resolved(SaslConfigs.SASL_JAAS_CONFIG);
        boolean usesSasl =
                access.resolved("security.protocol").toUpperCase(Locale.ROOT).contains("SASL");
        // What another config provider gives, only the client itself can see.
        if (!usesSasl
                || login.isEmpty()
                || (login.contains("${") && access.properties().containsKey("config.providers"))) {
            return;
        }
        try {
            JaasContext.loadClientContext(Map.of(SaslConfigs.SASL_JAAS_CONFIG, new Password(login)));
        } catch (RuntimeException quotingTheSecret) {
            throw new InputException(
                    place,
                    "`sasl.jaas.config` is not a valid JAAS setting; the details are withheld, since they may quote the password",
                    "Write it as MODULE required username=\"NAME\" password=\"SECRET\"; with a backslash before each quote or backslash in a value.");
        }
    }

    /** The message of a failure's root cause, without the values that {@code access} takes from the environment. */
    static String reasonOf(Throwable failure, KafkaAccess access) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        if (Stream.of(root.getStackTrace())
                .anyMatch(frame -> frame.getClassName().contains(".security.JaasConfig"))) {
            return "`sasl.jaas.config` is not a valid JAAS setting";
        }
        return hide(String.valueOf(root.getMessage()), access.properties().toString());
    }

    /** Hides each secret that {@code settings} take from the environment, and each quoted value inside one. */
    public static String hide(String text, String settings) {
        String hidden = text;
        for (String secret : KafkaAccess.secretsIn(settings)) {
            List<String> pieces = Stream.concat(
                            Stream.of(secret.strip()),
                            QUOTED.matcher(secret).results().map(value -> value.group(value.group(1) == null ? 2 : 1)))
                    .filter(piece -> !piece.isEmpty())
                    .toList();
            for (String piece : pieces) {
                hidden = hidden.replace(piece, "[hidden]");
            }
        }
        return hidden;
    }
}
