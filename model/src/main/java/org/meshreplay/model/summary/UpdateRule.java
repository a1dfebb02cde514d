package org.meshreplay.model.summary;

import java.io.Serializable;
import java.util.List;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Canonical;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;

/** When a proxy publishes its summary. */
public sealed interface UpdateRule extends Serializable, Canonical {
    ValueType<UpdateRule> TYPE = ValueType.scalar(
            "a share such as 1%, a count such as 10 requests, a time such as 5m, 1m in turn, or packet",
            UpdateRule::parse);

    /** Due when the copies stored since the last publication are this share of the copies now cached. */
    record Threshold(Share share) implements UpdateRule {
        @Override
        public String toString() {
            return share.toString();
        }
    }

    /** Due after so many requests at the proxy, whatever became of them. */
    record EveryRequests(long requests) implements UpdateRule {
        @Override
        public String toString() {
            return requests + " requests";
        }
    }

    /** Due when the changes fill a packet. */
    record Packet() implements UpdateRule {
        @Override
        public String toString() {
            return "packet";
        }
    }

    /** Due at every proxy when the trace's time enters a new interval. */
    record Interval(long micros) implements UpdateRule {
        @Override
        public String toString() {
            return micros + "us";
        }
    }

    /**
     * Due at one proxy after another, each time that the trace's time enters a new interval.
     *
     * @param turns each proxy's place in the cycle; two proxies that have a receiver in common never share one
     */
    @Internal
    record InTurn(long micros, List<Integer> turns) implements UpdateRule {
        private static final String SUFFIX = " in turn";

        @Override
        public String toString() {
            return micros + "us" + SUFFIX;
        }
    }

    private static UpdateRule parse(String text) {
        if (text.endsWith(InTurn.SUFFIX)) {
            return new InTurn(
                    Values.POSITIVE_TIME.parse(text.substring(0, text.length() - InTurn.SUFFIX.length())), List.of());
        }
        if (text.equals("packet")) {
            return new Packet();
        }
        if (text.endsWith("%")) {
            return new Threshold(Share.parse(text));
        }
        if (text.matches(".* requests?")) {
            return new EveryRequests(Values.whole(1, Long.MAX_VALUE).parse(text.substring(0, text.lastIndexOf(' '))));
        }
        return new Interval(Values.POSITIVE_TIME.parse(text));
    }
}
