package org.meshreplay.connectors.assign;

import org.meshreplay.connectors.record.Signer;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.fleet.Fleet;

/** The client's number, or for any other text the first half of its MD5, modulo the number of proxies. */
record ByClient(int count) implements Assignment, Assigner {
    @Override
    public Roster roster() {
        return new Roster(Fleet.numbered(count), this);
    }

    @Override
    public Rule start() {
        Signer signer = new Signer();
        return (record, input, position) -> record.client.isEmpty() ? NOWHERE : proxyOf(record.client, signer);
    }

    private int proxyOf(Text client, Signer signer) {
        int remainder = 0;
        for (int at = client.start(); at < client.end(); at++) {
            int digit = client.bytes()[at] - '0';
            if (digit < 0 || digit > 9) {
                signer.sign(client);
                return (int) Long.remainderUnsigned(signer.high(), count);
            }
            remainder = (remainder * 10 + digit) % count;
        }
        return remainder;
    }
}
