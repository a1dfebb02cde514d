package org.meshreplay.connectors.format.squid;

import java.util.Arrays;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;

/** The addresses that a Squid log has shown to be other caches: those that query it, serve it or fetch its digest. */
final class Siblings {
    private static final int MOST = 256;
    private static final String DIGEST_PATH = "/store_digest";

    private final boolean remembers;
    private final Text peer = new Text();
    private long[] hashes = new long[0];

    Siblings(boolean remembers) {
        this.remembers = remembers;
    }

    void add(Text address) {
        if (remembers && hashes.length < MOST && !address.isEmpty() && !contains(address)) {
            hashes = Arrays.copyOf(hashes, hashes.length + 1);
            hashes[hashes.length - 1] = address.hash64();
            Arrays.sort(hashes);
        }
    }

    void seeHierarchy(byte[] bytes, int from, int slash, int to) {
        if (slash - from >= "SIBLING_HIT".length()
                && Scan.startsWith(bytes, slash - "SIBLING_HIT".length(), slash, "SIBLING_HIT")) {
            peer.view(bytes, slash + 1, to);
            add(peer);
        }
    }

    boolean sent(LogRecord request) {
        Text url = request.url;
        if (url.length() > DIGEST_PATH.length()
                && Scan.startsWith(url.bytes(), url.end() - DIGEST_PATH.length(), url.end(), DIGEST_PATH)) {
            add(request.client);
        }
        return hashes.length > 0 && contains(request.client);
    }

    private boolean contains(Text address) {
        return Arrays.binarySearch(hashes, address.hash64()) >= 0;
    }
}
