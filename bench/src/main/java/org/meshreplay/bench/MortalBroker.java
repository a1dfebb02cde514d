package org.meshreplay.bench;

import java.io.IOException;
import java.util.Map;
import org.meshreplay.job.Location;
import org.meshreplay.job.Ports;
import org.meshreplay.job.run.Broker;

/** A broker with no topics at first, which can crash and come back with its data. */
final class MortalBroker implements AutoCloseable {
    private final int port = Ports.free();
    private final Location data;
    private Broker broker;

    MortalBroker(Workbench bench) throws IOException, InterruptedException {
        data = Location.of(bench.resolve("broker").toString());
        data.delete();
        broker = Broker.start(port, data.local(), Map.of());
    }

    String address() {
        return broker.address();
    }

    void crashAndRestart() throws IOException, InterruptedException {
        broker.kill();
        broker = Broker.start(port, data.local(), Map.of());
    }

    @Override
    public void close() throws IOException {
        broker.close();
        data.delete();
    }
}
