package org.meshreplay.connectors.format.w3c;

import java.util.List;
import org.meshreplay.connectors.format.ReadOnlyFormat;
import org.meshreplay.connectors.format.field.Cells;
import org.meshreplay.connectors.format.field.FixedRows;
import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.value.Numbers;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.model.Internal;

/**
 * CloudFront's real-time log with all of its fields, between tabs. Fields were added at the end over the years, and
 * {@code s-ip} near the start. A log of only some fields cannot tell which they are.
 */
@Internal
public final class CloudFrontRealTimeFormat implements ReadOnlyFormat {
    private static final List<String> WITH_SERVER =
            List.of(("timestamp c-ip s-ip time-to-first-byte sc-status sc-bytes cs-method cs-protocol cs-host"
                            + " cs-uri-stem cs-bytes x-edge-location x-edge-request-id x-host-header time-taken cs-protocol-version c-ip-version"
                            + " cs-user-agent cs-referer cs-cookie cs-uri-query x-edge-response-result-type x-forwarded-for ssl-protocol ssl-cipher"
                            + " x-edge-result-type fle-encrypted-fields fle-status sc-content-type sc-content-len sc-range-start sc-range-end c-port"
                            + " x-edge-detailed-result-type c-country cs-accept-encoding cs-accept cache-behavior-path-pattern cs-headers"
                            + " cs-header-names cs-headers-count")
                    .split(" "));
    private static final List<String> WITHOUT_SERVER =
            WITH_SERVER.stream().filter(name -> !name.equals("s-ip")).toList();
    private static final int METHOD = WITHOUT_SERVER.indexOf("cs-method");
    private static final int IP_VERSION = WITHOUT_SERVER.indexOf("c-ip-version");
    private static final int RESULT = WITHOUT_SERVER.indexOf("x-edge-detailed-result-type");

    @Override
    public String name() {
        return "cloudfront-realtime";
    }

    @Override
    public LineParser parser(Reading reading) {
        return new FixedRows("CloudFront's real-time log", '\t', CloudFrontRealTimeFormat::namesOf, reading);
    }

    private static List<String> namesOf(Cells row) {
        return fits(row, 0) ? WITHOUT_SERVER : fits(row, 1) ? WITH_SERVER : List.of();
    }

    /** Fields at the start, in the middle and near the end show that none is left out. */
    private static boolean fits(Cells row, int shift) {
        byte[] bytes = row.bytes();
        return row.count() >= WITHOUT_SERVER.size() + shift
                && row.has(0)
                && Scan.isDigit(bytes[row.from(0)])
                && startsWithLetter(row, METHOD + shift)
                && Scan.startsWith(bytes, row.from(IP_VERSION + shift), row.to(IP_VERSION + shift), "IPv")
                && Numbers.digits(bytes, row.from(RESULT + shift - 1), row.to(RESULT + shift - 1)) >= 0
                && startsWithLetter(row, RESULT + shift);
    }

    private static boolean startsWithLetter(Cells row, int cell) {
        return row.has(cell) && Scan.isLetter(row.bytes()[row.from(cell)]);
    }
}
