package org.meshreplay.model.count;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.meshreplay.model.Internal;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.request.RequestClass;

/** All that was counted for one scenario, or a part of it. Parts add up in any order. */
public final class Counts implements Persistent {
    static final int BY_CLASS_WIDTH = 2 * Outcome.COUNT + 1;

    private final Rows byProxy = new Rows(Counter.COUNT);
    private final Rows byWindow = new Rows(Counter.COUNT);
    private final Rows byClass = new Rows(BY_CLASS_WIDTH);
    private final Rows byNode = new Rows(Load.COUNT);
    private final Rows served = new Rows(1);
    private final Rows summaryMemory = new Rows(1);
    private final Histogram responseTimes = new Histogram();
    private final Rows traffic = new Rows(Traffic.COUNT);
    private final Rows summarisedCopies = new Rows(1);

    /** {@link Counter}s by the proxy that the client asked, or that sent the update. */
    public Rows byProxy() {
        return byProxy;
    }

    /** {@link Counter}s by the start of the window, in microseconds. */
    public Rows byWindow() {
        return byWindow;
    }

    /** By {@link RequestClass}: the requests of each {@link Outcome}, the bytes of each, and the response times added up. */
    public Rows byClass() {
        return byClass;
    }

    /** {@link Load}s by node: the proxies, and then the scheme's own nodes. */
    public Rows byNode() {
        return byNode;
    }

    /** Remote hits by {@link #pair}. */
    public Rows served() {
        return served;
    }

    /** By proxy: the bytes that its summary takes now, at the proxy and at all who hold it. */
    public Rows summaryMemory() {
        return summaryMemory;
    }

    /** {@link Traffic} by the {@link #pair} of sender and receiver, which are numbered as {@link Parties}. */
    @Internal
    public Rows traffic() {
        return traffic;
    }

    /** By proxy that has a summary: the copies that its cache holds now. */
    @Internal
    public Rows summarisedCopies() {
        return summarisedCopies;
    }

    public Histogram responseTimes() {
        return responseTimes;
    }

    public static long pair(int asker, int server) {
        return (long) asker << 32 | server;
    }

    public static int askerOf(long pair) {
        return (int) (pair >>> 32);
    }

    public static int serverOf(long pair) {
        return (int) pair;
    }

    /** Adds a part. Its figures of memory and copies, which are levels and not sums, replace the earlier ones. */
    public void add(Counts part) {
        byProxy.add(part.byProxy);
        byWindow.add(part.byWindow);
        byClass.add(part.byClass);
        byNode.add(part.byNode);
        served.add(part.served);
        part.summaryMemory.all().forEach((proxy, bytes) -> summaryMemory.row(proxy)[0] = bytes[0]);
        responseTimes.add(part.responseTimes);
        traffic.add(part.traffic);
        part.summarisedCopies.all().forEach((proxy, copies) -> summarisedCopies.row(proxy)[0] = copies[0]);
    }

    @Override
    public void save(LongConsumer out) {
        parts(Persistent.currentVersion()).forEach(part -> part.save(out));
    }

    @Override
    public void load(LongSupplier in) {
        parts(Persistent.versionOf(in)).forEach(part -> part.load(in));
        if (Persistent.versionOf(in) == 1) {
            completeVersion1();
        }
    }

    private List<Persistent> parts(int version) {
        List<Persistent> all = List.of(
                byProxy, byWindow, byClass, byNode, served, summaryMemory, responseTimes, traffic, summarisedCopies);
        return version == 1 ? all.subList(0, all.indexOf(traffic)) : all;
    }

    private void completeVersion1() {
        Stream.of(byProxy, byWindow)
                .flatMap(rows -> rows.all().values().stream())
                .forEach(row -> {
                    long[] completed = Counter.completed(Arrays.copyOf(row, Counter.IN_VERSION_1));
                    System.arraycopy(completed, 0, row, 0, row.length);
                });
        long[] sums = byProxy.sum();
        Arrays.setAll(
                traffic.row(pair(Traffic.UNKNOWN, Traffic.UNKNOWN)),
                kind -> sums[Traffic.values()[kind].sum().ordinal()]);
    }
}
