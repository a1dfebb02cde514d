package org.meshreplay.connectors.trace;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.connectors.record.TraceReader;
import org.meshreplay.state.batch.RejectedLine;

/** Merges whole log records into replay order, for the commands that need their text. It opens each input when due. */
final class RecordMerge {
    private static final class Head {
        private final Input input;
        private final Text name = new Text();
        private Input.@Nullable Cursor cursor;
        private long time;

        Head(Input input) {
            this.input = input;
            name.set(input.name());
            time = input.firstBound();
        }
    }

    private RecordMerge() {}

    static void run(List<? extends Input> inputs, Trace.Visitor visitor, Consumer<RejectedLine> rejections)
            throws IOException {
        PriorityQueue<Head> heads = new PriorityQueue<>(
                Comparator.<Head>comparingLong(head -> head.time).thenComparingInt(head -> head.input.rank()));
        inputs.forEach(input -> heads.add(new Head(input)));
        try {
            while (!heads.isEmpty()) {
                Head head = heads.remove();
                if (head.cursor == null) {
                    head.cursor = head.input.isSorted() ? head.input.open(0) : new SortingCursor(head.input.open(0));
                } else {
                    visitor.visit(head.cursor.record(), head.name, head.input.rank(), head.cursor.position());
                }
                if (advance(head.cursor, rejections)) {
                    head.time = head.cursor.record().time;
                    heads.add(head);
                } else {
                    head.cursor.close();
                }
            }
        } finally {
            for (Head head : heads) {
                if (head.cursor != null) {
                    head.cursor.close();
                }
            }
        }
    }

    private static boolean advance(Input.Cursor cursor, Consumer<RejectedLine> rejections) throws IOException {
        TraceReader.Step step = cursor.next();
        for (; step == TraceReader.Step.REJECTED; step = cursor.next()) {
            rejections.accept(cursor.rejection());
        }
        return step == TraceReader.Step.REQUEST;
    }
}
