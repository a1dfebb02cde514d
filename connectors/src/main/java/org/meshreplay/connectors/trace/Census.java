package org.meshreplay.connectors.trace;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.assign.Assigner;
import org.meshreplay.connectors.assign.Assignment;
import org.meshreplay.connectors.assign.Learned;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Keying;
import org.meshreplay.model.request.Requests;

/** The questions that a study has of its trace before the job can be planned: its proxies, and its footprints. */
public final class Census {
    private static final int BATCH_ROWS = 8192;

    /** One part of a trace, such as a file. It shows its requests to the taker, and returns what else it has found. */
    @Internal
    public interface Part<T> extends Serializable {
        T survey(int index, Taker taker) throws IOException;
    }

    /** All that a task needs of the census. */
    private record Questions(Encoding encoding, List<Learned<?>> learned, List<Keying> keyings, boolean learnsProxies)
            implements Serializable {
        static Questions of(List<Assignment> assignments, Set<Keying> keyings, Share sample) {
            Map<Integer, Assigner> surveyors = new HashMap<>();
            assignments.forEach(
                    assignment -> surveyors.put(Column.FIRST_ASSIGNED + surveyors.size(), assignment.surveyor()));
            Encoding encoding = new Encoding(
                    surveyors,
                    false,
                    keyings.stream().anyMatch(Keying::byContent),
                    keyings.stream().anyMatch(Keying::classic),
                    sample,
                    keyings.stream().anyMatch(Keying::timed));
            return new Questions(
                    encoding,
                    assignments.stream()
                            .flatMap(assignment -> assignment.learned().stream())
                            .toList(),
                    List.copyOf(keyings),
                    assignments.stream().anyMatch(Assignment::learnsFromTrace));
        }
    }

    private record Answer<T>(T found, List<List<Serializable>> news) implements Serializable {}

    private final Questions questions;

    private final Passes passes;
    private final boolean keepsParsed;

    /** By keying, from the last {@link #take}. */
    private List<ObjectSizes> taken = List.of();

    /** Takes the rows of the takers that callers make for themselves. */
    private final Passes.Reducer<List<ObjectSizes>> ofOwnTakers;

    /** Asks which requests {@code assignments} accept, and for the footprint under each of {@code keyings}. */
    public Census(List<Assignment> assignments, Set<Keying> keyings, Share sample) {
        this(assignments, keyings, sample, Passes.here(null), false);
    }

    /** With {@code keepsParsed}, the survey of logs leaves their parsed lines in the folder of {@code passes}. */
    @Internal
    public Census(List<Assignment> assignments, Set<Keying> keyings, Share sample, Passes passes, boolean keepsParsed) {
        this(Questions.of(assignments, keyings, sample), passes, keepsParsed);
    }

    private Census(Questions questions, Passes passes, boolean keepsParsed) {
        this.questions = questions;
        this.passes = passes;
        this.keepsParsed = keepsParsed;
        ofOwnTakers = new DistinctObjects(questions.keyings.size(), 1);
    }

    public static Census withoutQuestions() {
        return new Census(List.of(), Set.of(), Share.WHOLE);
    }

    public boolean hasQuestions() {
        return questions.learnsProxies || !questions.keyings.isEmpty();
    }

    /** The footprints by their keying, once every taker is closed. */
    public Map<Keying, Long> footprints() {
        return sizes().entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().bytes()));
    }

    /** The objects' sizes under each keying, once every taker is closed. */
    @Internal
    public Map<Keying, ObjectSizes> sizes() {
        List<ObjectSizes> sizes = taken.isEmpty() ? ofOwnTakers.result() : taken;
        return IntStream.range(0, sizes.size()).boxed().collect(Collectors.toMap(questions.keyings::get, sizes::get));
    }

    Passes passes() {
        return passes;
    }

    @Nullable
    URI parsedFolder() {
        return keepsParsed ? passes.folder() : null;
    }

    /** Surveys all the parts of a trace side by side. The footprints are then theirs alone. */
    @Internal
    public <T> List<T> take(int parts, Part<T> part) throws IOException {
        Questions asked = questions;
        int keyings = asked.keyings.size();
        Passes.Outcome<Answer<T>, List<ObjectSizes>> outcome = passes.run(
                "survey",
                parts,
                (index, shuffle) -> answer(asked, part, index, shuffle),
                keyings == 0 ? null : shards -> new DistinctObjects(keyings, shards));
        taken = IntStream.range(0, keyings)
                .mapToObj(keying -> ObjectSizes.sum(outcome.ofShards().stream()
                        .map(sizes -> sizes.get(keying))
                        .toList()))
                .toList();
        for (Answer<T> answer : outcome.ofTasks()) {
            IntStream.range(0, asked.learned.size())
                    .forEach(index -> asked.learned.get(index).addAll(answer.news.get(index)));
        }
        return outcome.ofTasks().stream().map(Answer::found).toList();
    }

    public Taker newTaker() {
        return new Taker();
    }

    private static <T> Answer<T> answer(Questions asked, Part<T> part, int index, Consumer<Requests> shuffle)
            throws IOException {
        T found;
        try (Taker taker = new Census(asked, Passes.here(null), false).new Taker(shuffle)) {
            found = part.survey(index, taker);
        }
        return new Answer<>(found, asked.learned.stream().map(Learned::takeNews).toList());
    }

    /** One thread's part of the census. */
    public final class Taker implements AutoCloseable {
        private final Encoder encoder = new Encoder(questions.encoding);
        private final boolean measuring = !questions.keyings.isEmpty();
        private final Consumer<Requests> shuffle;
        private final Requests batch = new Requests(0);

        public Taker() {
            this(ofOwnTakers::add);
        }

        private Taker(Consumer<Requests> shuffle) {
            this.shuffle = shuffle;
        }

        /** Returns null, or why the request belongs to no proxy. */
        public @Nullable String see(LogRecord record, Text input, long position) {
            String refusal = encoder.assign(record, input, position);
            if (refusal == null && measuring) {
                encoder.add(record, 0, 0, batch);
                if (batch.count() == BATCH_ROWS) {
                    flush();
                }
            }
            return refusal;
        }

        @Override
        public void close() {
            flush();
        }

        private void flush() {
            for (int keying = 0; keying < questions.keyings.size(); keying++) {
                shuffle.accept(
                        DistinctObjects.rowsOf(questions.keyings.get(keying).apply(batch), keying));
            }
            batch.clear();
        }
    }
}
