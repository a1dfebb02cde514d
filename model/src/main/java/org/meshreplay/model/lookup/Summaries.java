package org.meshreplay.model.lookup;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.meshreplay.model.fleet.Peers;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.summary.SummarySettings;
import org.meshreplay.model.summary.UpdateRule;

/** The summaries of a scheme, and who holds each proxy's. */
public record Summaries(SummarySettings settings, Audience audience) implements Serializable {
    /** Proxies that have no receiver in common publish in the same turn. */
    public Summaries {
        if (settings.update() instanceof UpdateRule.InTurn inTurn) {
            settings = settings.withUpdate(
                    new UpdateRule.InTurn(inTurn.micros(), turns(inTurn.turns().size(), audience)));
        }
    }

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

    /** Each sender takes the first turn after those that its receivers have given to others. */
    private static List<Integer> turns(int proxies, Audience audience) {
        Int2IntOpenHashMap firstFree = new Int2IntOpenHashMap();
        ProxySet scratch = new ProxySet(proxies);
        List<Integer> turns = new ArrayList<>();
        for (int sender = 0; sender < proxies; sender++) {
            int[] receivers = receivers(audience, sender, scratch).toArray();
            int turn = Arrays.stream(receivers).map(firstFree::get).max().orElse(0);
            Arrays.stream(receivers).forEach(receiver -> firstFree.put(receiver, turn + 1));
            turns.add(turn);
        }
        return List.copyOf(turns);
    }

    /** The proxies and the node of an audience. */
    static IntStream receivers(Audience audience, int sender, ProxySet scratch) {
        return IntStream.concat(
                        Arrays.stream(audience.proxies(sender, scratch).toArray()), IntStream.of(audience.node(sender)))
                .filter(receiver -> receiver != ProxySet.NONE);
    }
}
