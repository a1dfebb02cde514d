package org.meshreplay.connectors.assign;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.meshreplay.model.Internal;

/** The proxies that an assignment has met in a trace. A copy of it in another process hands back what it has met. */
@Internal
public final class Learned<K extends Serializable> implements Serializable {
    private final Class<K> type;
    private final String place;
    private final Set<K> known = ConcurrentHashMap.newKeySet();
    private final Queue<K> news = new ConcurrentLinkedQueue<>();

    Learned(Class<K> type, String place) {
        this.type = type;
        this.place = place;
    }

    /** What has been met since the last call. */
    public List<Serializable> takeNews() {
        return Stream.<Serializable>generate(news::poll)
                .takeWhile(Objects::nonNull)
                .toList();
    }

    /** Takes in the news of a copy. */
    public void addAll(List<? extends Serializable> ofCopy) {
        ofCopy.forEach(proxy -> known.add(type.cast(proxy)));
        Roster.requireFewEnough(known.size(), place);
    }

    /** Returns a number for a surveyor's rule, which only has to accept the request. */
    int meet(K proxy) {
        if (known.add(proxy)) {
            news.add(proxy);
            Roster.requireFewEnough(known.size(), place);
        }
        return 0;
    }

    Set<K> all() {
        return known;
    }
}
