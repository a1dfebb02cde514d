package org.meshreplay.connectors.format.csv;

import java.util.List;
import org.meshreplay.connectors.format.ReadOnlyFormat;
import org.meshreplay.connectors.format.field.Cells;
import org.meshreplay.connectors.format.field.FixedRows;
import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.value.Numbers;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.model.Internal;

/** Bunny CDN's log: twelve fields between bars, and three more with extended logging. */
@Internal
public final class BunnyFormat implements ReadOnlyFormat {
    private static final List<String> EXTENDED = List.of(
            "cache_status",
            "status",
            "timestamp",
            "bytes_sent",
            "pull_zone_id",
            "remote_ip",
            "referer",
            "url",
            "edge_location",
            "user_agent",
            "request_id",
            "country_code",
            "bytes_of_body",
            "range",
            "authorization_header");
    private static final List<String> USUAL = EXTENDED.subList(0, EXTENDED.indexOf("bytes_of_body"));
    private static final int STATUS = USUAL.indexOf("status");
    private static final int TIME = USUAL.indexOf("timestamp");
    private static final int URL = USUAL.indexOf("url");

    @Override
    public String name() {
        return "bunny";
    }

    @Override
    public LineParser parser(Reading reading) {
        return new FixedRows("Bunny's log", '|', BunnyFormat::namesOf, reading);
    }

    private static List<String> namesOf(Cells row) {
        byte[] bytes = row.bytes();
        boolean fits = (row.count() == USUAL.size() || row.count() == EXTENDED.size())
                && row.to(STATUS) - row.from(STATUS) <= 3
                && Numbers.digits(bytes, row.from(STATUS), row.to(STATUS)) >= 0
                && Numbers.digits(bytes, row.from(TIME), row.to(TIME)) >= 0
                && Scan.startsWith(bytes, row.from(URL), row.to(URL), "http");
        return !fits ? List.of() : row.count() == USUAL.size() ? USUAL : EXTENDED;
    }
}
