package org.meshreplay.job.advice;

import java.util.List;
import java.util.Locale;
import org.meshreplay.model.Internal;

/** What traffic and disks cost, in any one currency. A GB is 10^9 bytes, and the disk's price is for a month. */
@Internal
public record Prices(double originGb, double originMillion, double peerGb, double diskGb) {
    private static final double GB = 1e9;
    private static final double MILLION = 1e6;

    /** The cost of the origin's requests, its bytes, the bytes between proxies and the disks. */
    List<Double> of(Month month) {
        return List.of(
                originMillion * month.originRequests() / MILLION,
                originGb * month.originBytes() / GB,
                peerGb * month.peerBytes() / GB,
                diskGb * month.diskBytes() / GB);
    }

    double totalOf(Month month) {
        return of(month).stream().mapToDouble(Double::doubleValue).sum();
    }

    static String spell(double money) {
        return String.format(Locale.ROOT, money >= 1000 ? "%,.0f" : "%,.2f", money);
    }
}
