package org.meshreplay.job.run;

import io.prometheus.client.CollectorRegistry;
import io.prometheus.client.exporter.HTTPServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.metrics.prometheus.AbstractPrometheusReporter;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;
import org.meshreplay.job.Ports;
import org.meshreplay.model.InputException;

/** Flink's Prometheus reporter for an embedded run. Flink's own cannot be told to listen on loopback alone. */
public final class PrometheusEndpoint implements MetricReporterFactory {
    private static final String PREFIX = "metrics.reporter.meshreplay.";
    private static final Pattern ADDRESS = Pattern.compile("(?:\\[?(.+?)]?:)?(\\d{1,5})");

    /** The Flink settings that serve metrics at {@code [HOST:]PORT}, which must be free. */
    public static Map<String, String> settingsFor(String address, String place) {
        Matcher parts = ADDRESS.matcher(address);
        if (!parts.matches()) {
            throw new InputException(place, "`" + address + "` is not a port", "Write it like 9249, or 0.0.0.0:9249.");
        }
        String host = Objects.requireNonNullElse(parts.group(1), "127.0.0.1");
        Ports.requireFree(host, Integer.parseInt(parts.group(2)), place);
        return Map.of(
                PREFIX + "factory.class",
                PrometheusEndpoint.class.getName(),
                PREFIX + "host",
                host,
                PREFIX + "port",
                parts.group(2),
                PREFIX + "filterLabelValueCharacters",
                "false");
    }

    @Override
    public MetricReporter createMetricReporter(Properties properties) {
        return new Reporter(new InetSocketAddress(
                properties.getProperty("host"), Integer.parseInt(properties.getProperty("port"))));
    }

    private static final class Reporter extends AbstractPrometheusReporter {
        private final HTTPServer server;

        Reporter(InetSocketAddress address) {
            try {
                // Flink keeps the registry to its own package. An embedded run always has the Flink that it was built
                // with.
                Field registry = AbstractPrometheusReporter.class.getDeclaredField("registry");
                registry.setAccessible(true);
                server = new HTTPServer(address, (CollectorRegistry) registry.get(this), true);
            } catch (ReflectiveOperationException changed) {
                throw new IllegalStateException(changed);
            } catch (IOException taken) {
                throw new UncheckedIOException(taken);
            }
        }

        @Override
        public void close() {
            server.stop();
            super.close();
        }
    }
}
