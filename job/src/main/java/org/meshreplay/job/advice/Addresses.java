package org.meshreplay.job.advice;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Spelling;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;

/**
 * Where the servers are, each as HOST:PORT. One that the user has not given is a placeholder on loopback.
 *
 * @param proxies by their names in the logs
 */
@Internal
public record Addresses(@Nullable String origin, @Nullable String parent, Map<String, String> proxies) {
    public static final ValueType<String> TYPE =
            ValueType.scalar("an address such as 10.0.0.5:8080 or cache1.example.com:80", text -> {
                Values.require(text.matches("[A-Za-z0-9][A-Za-z0-9.-]{0,252}:[1-9]\\d{0,4}")
                        && Integer.parseInt(portOf(text)) < 1 << 16);
                return text;
            });

    private static final String PORT = ":8080";

    String ofOrigin() {
        return Objects.requireNonNullElse(origin, "127.0.0.1:8000");
    }

    String ofParent() {
        return Objects.requireNonNullElse(parent, "127.2.0.1" + PORT);
    }

    String ofProxy(int number, String name) {
        return proxies.getOrDefault(name, "127.1." + number / 250 + "." + (1 + number % 250) + PORT);
    }

    static String portOf(String address) {
        return address.substring(address.indexOf(':') + 1);
    }

    void requireProxiesOf(ScenarioResult fleet) {
        List<String> names =
                fleet.proxies().stream().map(ScenarioResult.Proxy::name).toList();
        for (String name : proxies.keySet()) {
            if (!names.contains(name)) {
                throw new InputException(
                        "--address",
                        "there is no proxy `" + name + "`",
                        "The nearest name is `" + Spelling.nearest(name, names).orElse(names.get(0)) + "`.");
            }
        }
        if (Set.copyOf(proxies.values()).size() < proxies.size()) {
            throw new InputException("--address", "two proxies have one address", "Give each its own.");
        }
    }
}
