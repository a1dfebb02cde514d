package org.meshreplay.connectors.workload;

import static java.nio.charset.StandardCharsets.US_ASCII;

import org.meshreplay.connectors.record.LogRecord;

/** The proxies, and the clients of each. The clients of proxy p make up the network 10.(p / 256).(p mod 256).0/24. */
final class Population {
    private static final int ALL_CLIENTS = 4_096;
    private static final int MOST_PER_PROXY = 250;

    private final Shape shape;
    private final byte[][] proxies;
    private final byte[][] clients;
    private final int perProxy;

    Population(Shape shape) {
        this(shape, Math.max(1, Math.min(MOST_PER_PROXY, ALL_CLIENTS / shape.proxies())));
    }

    Population(Shape shape, int perProxy) {
        this.shape = shape;
        this.perProxy = perProxy;
        this.proxies =
                shape.proxyNames().stream().map(name -> name.getBytes(US_ASCII)).toArray(byte[][]::new);
        this.clients = new byte[shape.proxies() * perProxy][];
    }

    int clientsPerProxy() {
        return perProxy;
    }

    /** Clears the record, and sets when and where the request is made. */
    void begin(long index, int proxy, LogRecord into) {
        into.clear();
        into.time = shape.timeOf(index);
        into.proxy.view(proxies[proxy], 0, proxies[proxy].length);
    }

    /** Also sets which of that proxy's clients makes it. */
    void begin(long index, int proxy, int client, LogRecord into) {
        begin(index, proxy, into);
        int number = proxy * perProxy + client;
        if (clients[number] == null) {
            clients[number] = ("10." + proxy / 256 + "." + proxy % 256 + "." + (client + 1)).getBytes(US_ASCII);
        }
        into.client.view(clients[number], 0, clients[number].length);
    }
}
