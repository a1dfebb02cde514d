package org.meshreplay.model.summary;

import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.request.Request;

/** The published Bloom filters of a fleet, each as a bitmap of its own, which is quick to copy. */
public final class PlainFilters implements PublishedSummaries {
    private final List<Digest> digests;

    PlainFilters(List<BloomShape> shapes) {
        digests = shapes.stream().map(Digest::empty).toList();
    }

    /** The proxy's filter, which later updates change. */
    public Digest of(int proxy) {
        return digests.get(proxy);
    }

    @Override
    public void apply(Updates updates, int update) {
        Digest digest = of(updates.sender(update));
        int start = updates.messageStart(update);
        for (int i = 0; i < DirUpdate.entryCount(updates.bytes(), start); i++) {
            int entry = DirUpdate.entry(updates.bytes(), start, i);
            digest.set(DirUpdate.position(entry), DirUpdate.value(entry));
        }
    }

    @Override
    public void candidates(Request request, ProxySet into) {
        into.clear();
        IntStream.range(0, digests.size())
                .filter(proxy -> of(proxy).matches(request))
                .forEach(into::add);
    }

    @Override
    public long heapBytes() {
        return digests.stream().mapToLong(Digest::wholeBytes).sum();
    }

    @Override
    public void save(LongConsumer out) {
        digests.forEach(digest -> digest.save(out));
    }

    @Override
    public void load(LongSupplier in) {
        digests.forEach(digest -> digest.load(in));
    }
}
