package org.meshreplay.job.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.connectors.trace.Encoder;
import org.meshreplay.connectors.trace.Encoding;
import org.meshreplay.connectors.trace.Trace;
import org.meshreplay.job.run.RunListener;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.request.Requests;

/** Reads a trace once, and keeps all the requests for a share of its objects. The share halves if they prove too many. */
final class Sampler implements Trace.Visitor {
    private static final int BETWEEN_REPORTS = 1 << 17;

    final LogFacts facts = new LogFacts();
    final List<Sample.Line> lines = new ArrayList<>();

    private final long expected;
    private final int wanted;
    private final RunListener listener;
    private final Requests scratch = new Requests(1);
    private Share share;
    private Encoder encoder;

    /** It keeps about {@code wanted} of the {@code expected} requests, and never more than the share {@code most}. */
    Sampler(long expected, int wanted, Share most, RunListener listener) {
        this.expected = expected;
        this.wanted = wanted;
        this.listener = listener;
        share = new Share(Math.max(1, Math.min(most.billionths(), Share.WHOLE.billionths() * wanted / expected)));
        encoder = encoderFor(share);
    }

    Share share() {
        return share;
    }

    @Override
    public void visit(LogRecord record, Text input, long position) {
        facts.see(record, input);
        if (facts.requests() % BETWEEN_REPORTS == 0) {
            listener.progress(facts.requests(), expected);
        }
        if (!isSampled(record)) {
            return;
        }
        lines.add(new Sample.Line(record.copy(), new Text().append(input), position));
        while (lines.size() > 2 * wanted) {
            share = new Share(share.billionths() / 2);
            encoder = encoderFor(share);
            lines.removeIf(line -> !isSampled(line.record()));
        }
    }

    /** The job's own encoder decides, so that the sample is that of {@code trace.sample}. */
    private boolean isSampled(LogRecord record) {
        encoder.add(record, 0, 0, scratch);
        if (scratch.isEmpty()) {
            return false;
        }
        scratch.clear();
        return true;
    }

    private static Encoder encoderFor(Share share) {
        return new Encoder(new Encoding(Map.of(), false, false, false, share));
    }
}
