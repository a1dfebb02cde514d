package org.meshreplay.model.count;

import java.util.Arrays;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.fleet.ProxySet;

/**
 * What one party has sent to one set of proxies, time after time. Most sets are the same as the last, so the receivers
 * are visited only when the set changes.
 */
final class SendingRun {
    private final Parties parties;
    private final int party;
    private final PairCounter messages;
    private final PairCounter messageBytes;

    /** The receivers and the sender, which makes it the same set for all the proxies of a group. */
    private final ProxySet circle;

    private final ProxySet next;
    private long times;
    private long bytes;

    SendingRun(Parties parties, int party, PairCounter messages, PairCounter messageBytes) {
        this.parties = parties;
        this.party = party;
        this.messages = messages;
        this.messageBytes = messageBytes;
        circle = parties.fleet().newSet();
        next = parties.fleet().newSet();
    }

    void add(int sender, ProxySet receivers, long bytesToEach) {
        if (receivers.contains(sender)) {
            count(party, 1, bytesToEach);
        }
        if (!Arrays.equals(next.copy(receivers).add(sender).words(), circle.words())) {
            end();
            circle.copy(next);
        }
        times++;
        bytes += bytesToEach;
    }

    void end() {
        Fleet fleet = parties.fleet();
        if (times == 0) {
            return;
        }
        if (parties.areGroups()
                && fleet.groupCount() * circle.words().length <= Math.max(circle.size(), circle.words().length)) {
            for (int group = 0; group < fleet.groupCount(); group++) {
                long members = circle.countIn(fleet.members(group));
                count(group, members * times, members * bytes);
            }
        } else {
            for (int proxy = circle.first(); proxy != ProxySet.NONE; proxy = circle.after(proxy)) {
                count(parties.of(proxy), times, bytes);
            }
        }
        count(party, -times, -bytes);
        times = 0;
        bytes = 0;
    }

    private void count(int receiver, long count, long countedBytes) {
        messages.add(party, receiver, count);
        if (countedBytes != 0) {
            messageBytes.add(party, receiver, countedBytes);
        }
    }
}
