package org.meshreplay.job;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.meshreplay.model.InputException;

/** Checks and finds ports to listen on. */
public final class Ports {
    private Ports() {}

    /** Refuses a port that cannot be listened on, before a server would fail on it less clearly. */
    public static void requireFree(String host, int port, String place) {
        try {
            new ServerSocket(port, 1, InetAddress.getByName(host)).close();
        } catch (IOException | IllegalArgumentException refused) {
            throw new InputException(
                    place,
                    "cannot listen on " + host + ":" + port + " (" + refused.getMessage() + ")",
                    "Choose another port.");
        }
    }

    /** A port of the loopback address that is free now. */
    public static int free() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
