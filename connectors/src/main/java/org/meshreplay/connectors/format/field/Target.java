package org.meshreplay.connectors.format.field;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.field.Meaning.Trait;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.format.value.Requests;
import org.meshreplay.connectors.record.Classifier;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;

/** Puts together what a row asks for: the method, and the URL with its host and its query. */
final class Target {
    private final int[] urlCells;
    private final int method;
    private final int host;
    private final int query;
    private final Trait urlTrait;
    private final boolean methodStartsALine;
    private final boolean hostIsAmbiguous;
    private final @Nullable Legend legend;
    private final Text withHost = new Text();

    Target(Layout layout, boolean doubtsHost) {
        urlCells = layout.cells(Role.URL);
        if (urlCells.length == 0) {
            Integer misfit = layout.misfits().get(Role.URL);
            throw layout.fields()
                    .missing(
                            misfit == null
                                    ? "for the URL"
                                    : "for the URL, since `"
                                            + layout.fields().written().get(misfit) + "` holds a method,");
        }
        methodStartsALine = layout.trait(Role.METHOD) == Trait.REQUEST_LINE;
        method = methodStartsALine && layout.cell(Role.METHOD) == urlCells[0]
                ? Layout.NO_CELL
                : layout.cell(Role.METHOD);
        legend = layout.trait(Role.METHOD) == Trait.LEGEND
                ? new Legend(layout.fields().written().get(method))
                : null;
        host = layout.cell(Role.HOST);
        query = layout.cell(Role.QUERY);
        urlTrait = urlCells.length == 1 ? layout.trait(Role.URL) : Trait.NONE;
        // Tables made from the Common Log Format call the client `host`.
        hostIsAmbiguous = doubtsHost
                && layout.name(Role.HOST).equals("host")
                && layout.cell(Role.CLIENT) == Layout.NO_CELL
                && List.of("url", "request").contains(layout.name(Role.URL));
    }

    /** The record's status must be set already. */
    void fill(Cells cells, LogRecord into) {
        byte[] bytes = cells.bytes();
        fillUrl(cells, into);
        if (method >= 0 && cells.from(method) < cells.to(method)) {
            fillMethod(bytes, cells.from(method), cells.to(method), into);
        }
        if (into.url.isEmpty() && Classifier.isPlainGet(into)) {
            throw new Rejection("the URL is empty");
        }
        if (cells.has(host)) {
            if (hostIsAmbiguous && Scan.startsWith(into.url, "/")) {
                throw Rejection.ambiguous(
                        "the column `host` may hold the server or the client",
                        "Set `trace.columns` to {host: host} for the server, or to {client: host}.");
            }
            Requests.addHost(bytes, cells.from(host), cells.to(host), into, withHost);
        }
        if (cells.has(query)) {
            Requests.addQuery(bytes, cells.from(query), cells.to(query), into.url);
        }
    }

    private void fillMethod(byte[] bytes, int from, int to, LogRecord into) {
        if (legend != null) {
            into.method.set(legend.methodOf(bytes, from, to));
        } else if (methodStartsALine) {
            if (!Requests.setMethod(bytes, from, Scan.find(bytes, from, to, ' '), into.method)) {
                Requests.setNoMethod(into);
            }
        } else if (!Requests.setMethod(bytes, from, to, into.method)) {
            throw Rejection.of("method", bytes, from, to, "is not an HTTP method");
        }
    }

    private void fillUrl(Cells cells, LogRecord into) {
        byte[] bytes = cells.bytes();
        int from = cells.from(urlCells[0]);
        int to = cells.to(urlCells[0]);
        if (isRequestLine(bytes, from, to)) {
            Requests.setRequestLine(bytes, from, to, into);
        } else if (urlTrait == Trait.BARE_PATH && !Scan.startsWith(bytes, from, to, "/")) {
            into.url.append('/').append(bytes, from, cells.has(urlCells[0]) ? to : from);
        } else if (urlTrait == Trait.PATH_OR_DASH
                && to > from
                && bytes[to - 1] == '-'
                && Scan.find(bytes, from, to, '?') == to) {
            into.url.view(bytes, from, to - 1);
        } else if (urlCells.length > 1 || cells.has(urlCells[0])) {
            into.url.view(bytes, from, to);
        }
        for (int i = 1; i < urlCells.length; i++) {
            into.url.append('/').append(bytes, cells.from(urlCells[i]), cells.to(urlCells[i]));
        }
    }

    private boolean isRequestLine(byte[] bytes, int from, int to) {
        if (urlTrait == Trait.REQUEST_LINE) {
            return Scan.isAbsent(bytes, from, to) || (bytes[from] != '/' && Scan.find(bytes, from, to, ' ') < to);
        }
        return method < 0
                && from < to
                && bytes[from] < 'a'
                && Looks.methodEnd(bytes, from, to) > from
                && Scan.find(bytes, from, to, " HTTP/") < to;
    }
}
