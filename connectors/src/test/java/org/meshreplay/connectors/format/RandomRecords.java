package org.meshreplay.connectors.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.meshreplay.connectors.ReadLog;
import org.meshreplay.connectors.format.value.CacheResults;
import org.meshreplay.connectors.format.value.Ranges;
import org.meshreplay.connectors.record.CacheResult;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.request.RequestClass;

/** Seeded requests for property tests. */
final class RandomRecords {
    private static final List<String> AWKWARD = List.of(
            "a", "7", "/", " ", ",", ";", "\"", "'", "=", "+", "-", "@", "\\", "\\x", "\t", "\n", "\r\n", "#", "%", "é",
            "😀", "{");
    private static final List<String> RANGES = List.of("bytes=0-99", "bytes=7-", "bytes=-5", "bytes=0-1,5-6");
    private static final RequestClass[] CLASSES = RequestClass.values();

    private final Random random;

    RandomRecords(long seed) {
        random = new Random(seed);
    }

    /** A request that every text format can hold, but for its unit of time. */
    LogRecord plain(long timeStep) {
        LogRecord record = new LogRecord();
        record.time = random.nextLong(LogRecord.LATEST_TIME >> random.nextInt(40)) / timeStep * timeStep;
        record.url.set("http://h" + random.nextInt(9) + ".example.com/é/" + random.nextInt()
                + (random.nextBoolean() ? "?a=b,c" : ""));
        record.client.set(random.nextBoolean() ? "10.0.0." + random.nextInt(256) : "2001:db8::" + random.nextInt(999));
        record.method.set(random.nextBoolean() ? "GET" : "POST");
        record.status = random.nextBoolean() ? 200 : random.nextInt(1_000);
        record.size = random.nextLong((LogRecord.LARGEST_SIZE >> random.nextInt(48)) + 1);
        return record;
    }

    /** A request with every optional field, and text that needs quoting. */
    LogRecord full() {
        LogRecord record = plain(random.nextBoolean() ? 1 : 1_000);
        for (Text text : List.of(record.url, record.proxy, record.version, record.digest)) {
            String awkward = random.ints(random.nextInt(6), 0, AWKWARD.size())
                    .mapToObj(AWKWARD::get)
                    .collect(Collectors.joining());
            if (!awkward.isEmpty() && !awkward.equals("-")) {
                text.set(awkward);
            }
        }
        record.status = random.nextBoolean() ? record.status : LogRecord.ABSENT;
        record.elapsedMicros = random.nextLong(-1, 1L << random.nextInt(40));
        record.ttlMicros = random.nextLong(-1, 1L << random.nextInt(40));
        record.declaredClass = random.nextBoolean() ? null : CLASSES[random.nextInt(CLASSES.length)];
        record.headerClass = random.nextBoolean() ? null : CLASSES[random.nextInt(CLASSES.length)];
        record.clientRefresh = random.nextBoolean();
        CacheResults.apply(CacheResult.values()[random.nextInt(CacheResult.values().length)], record);
        if (record.loggedMiss && random.nextBoolean()) {
            record.loggedHit = true;
            record.loggedMiss = false;
        }
        record.upstreamMicros = random.nextLong(-1, 1L << random.nextInt(40));
        record.ageMicros = random.nextLong(-1, 1L << random.nextInt(40));
        record.timeIsEnd = random.nextBoolean();
        record.urlStartsWithHost = random.nextBoolean();
        record.versionIsHint = random.nextBoolean();
        record.ttlIsHint = random.nextBoolean();
        record.length = random.nextLong(-1, 1L << random.nextInt(40));
        byte[] range = RANGES.get(random.nextInt(RANGES.size())).getBytes(UTF_8);
        if (random.nextBoolean()) {
            Ranges.applyRange(range, 0, range.length, record);
        }
        Ranges.settle(record);
        record.sizeIncludesHeaders = random.nextBoolean();
        record.fromSibling = random.nextBoolean();
        return record;
    }

    /** Anything that a record can hold. */
    LogRecord arbitrary() {
        LogRecord record = full();
        for (Text text : ReadLog.texts(record)) {
            byte[] bytes = new byte[random.nextInt(12)];
            random.nextBytes(bytes);
            if (random.nextBoolean()) {
                text.view(bytes, 0, bytes.length);
            }
        }
        record.hasId = random.nextBoolean();
        record.id = random.nextBoolean() ? 0 : random.nextLong();
        return record;
    }
}
