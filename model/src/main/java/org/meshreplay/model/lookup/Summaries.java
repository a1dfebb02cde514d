package org.meshreplay.model.lookup;

import java.io.Serializable;
import org.meshreplay.model.fleet.Peers;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.summary.SummarySettings;

/** The summaries of a scheme, and who holds each proxy's. */
public record Summaries(SummarySettings settings, Audience audience) implements Serializable {
    /** Who receives a proxy's updates. */
    public interface Audience extends Serializable {
        /** Fills {@code into} with the proxies among them. */
        ProxySet proxies(int sender, ProxySet into);

        /** The scheme's own node among them, or {@link ProxySet#NONE}. */
        default int node(int sender) {
            return ProxySet.NONE;
        }

        /** How many hold a copy of the sender's summary. */
        default int holders(int sender, ProxySet scratch) {
            return proxies(sender, scratch).size() + (node(sender) == ProxySet.NONE ? 0 : 1);
        }
    }

    /** Each proxy's summary goes to those that have it as a peer. */
    public static Summaries among(Peers peers, SummarySettings settings) {
        return new Summaries(settings, peers::askersOf);
    }
}
