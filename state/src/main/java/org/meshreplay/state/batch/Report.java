package org.meshreplay.state.batch;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.meshreplay.model.Internal;
import org.meshreplay.model.count.Counts;
import org.meshreplay.model.plan.Member;

/** What the stages tell the totals. */
public sealed interface Report {
    /** Counts to add to each of some members. */
    record Counted(long[] members, Counts counts) implements Report {
        public Counted(List<Member> members, Counts counts) {
            this(members.stream().mapToLong(Member::number).toArray(), counts);
        }
    }

    /** The traffic of a slice. Unlike the other reports, it comes between checkpoints too. */
    @Internal
    record Sent(Counted sums) implements Report {}

    /**
     * How far the trace has been replayed. Times are -1 until there is one.
     *
     * @param countingSince the time of the first request that was counted since the job last started
     */
    record Progress(long requests, long rejected, long late, long firstTime, long lastTime, long countingSince)
            implements Report {
        public static final Progress NONE = new Progress(0, 0, 0, -1, -1, -1);

        public void save(LongConsumer out) {
            LongStream.of(requests, rejected, late, firstTime, lastTime, countingSince)
                    .forEach(out);
        }

        public static Progress load(LongSupplier in) {
            return new Progress(
                    in.getAsLong(), in.getAsLong(), in.getAsLong(), in.getAsLong(), in.getAsLong(), in.getAsLong());
        }
    }

    /** A line for {@code rejected.csv}. */
    record Rejected(RejectedLine rejection) implements Report {}

    TypeInformation<Report> TYPE = new BatchType<>(Report.class, new Codec<>() {
        @Override
        public void write(Report report, DataOutputView out) throws IOException {
            LongArrayList words = new LongArrayList();
            if (report instanceof Sent sent) {
                out.writeByte('S');
                write(sent.sums, out);
            } else if (report instanceof Counted counted) {
                out.writeByte('C');
                Packing.write(counted.members, out);
                counted.counts.save(words::add);
                Packing.write(words.toLongArray(), out);
            } else if (report instanceof Progress progress) {
                out.writeByte('P');
                progress.save(words::add);
                Packing.write(words.toLongArray(), out);
            } else {
                out.writeByte('R');
                RejectedLine.CODEC.write(((Rejected) report).rejection, out);
            }
        }

        @Override
        public Report read(DataInputView in) throws IOException {
            return switch (in.readByte()) {
                case 'C' -> {
                    Counted counted = new Counted(Packing.readLongs(in), new Counts());
                    counted.counts.load(words(in));
                    yield counted;
                }
                case 'S' -> new Sent((Counted) read(in));
                case 'P' -> Progress.load(words(in));
                default -> new Rejected(RejectedLine.CODEC.read(in));
            };
        }

        private static LongSupplier words(DataInputView in) throws IOException {
            return Arrays.stream(Packing.readLongs(in)).iterator()::nextLong;
        }
    });
}
