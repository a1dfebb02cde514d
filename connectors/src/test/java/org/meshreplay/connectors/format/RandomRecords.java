package org.meshreplay.connectors.format;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.meshreplay.connectors.ReadLog;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.request.RequestClass;

/** Seeded requests for property tests. */
final class RandomRecords {
    private static final List<String> AWKWARD = List.of(
            "a", "7", "/", " ", ",", ";", "\"", "'", "=", "+", "-", "@", "\\", "\\x", "\t", "\n", "\r\n", "#", "%", "é",
            "😀", "{");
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
        record.loggedHit = random.nextBoolean();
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
