package org.meshreplay.model.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.model.OneRequest;
import org.meshreplay.model.SmallFleet;
import org.meshreplay.model.lookup.Lookup;
import org.meshreplay.model.lookup.Post;
import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.lookup.Search;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Requests;

/** A plugin hears the same, in the same order, under both plans. */
class SchemeCallsTest {
    private record Recording(Coupling coupling, List<String> calls, int column) implements Scheme, Lookup {
        @Override
        public Lookup start() {
            return this;
        }

        @Override
        public void find(Search search) {
            Request request = search.request();
            calls.add("find " + search.proxy() + letterOf(request.high())
                    + Arrays.toString(search.fresh().toArray())
                    + (column < 0 ? "" : " " + request.get(column)));
        }

        @Override
        public void onStored(int proxy, Request request) {
            calls.add("stored " + proxy + letterOf(request.high()));
        }

        @Override
        public void onLost(int proxy, long high, long low, Post post) {
            calls.add("lost " + proxy + letterOf(high));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStaleCopyGoesBeforeTheLookupAndVictimsAfterIt(boolean joined) {
        assertThat(calls(Scheme.Coupling.STATEFUL, SmallFleet.requests("0a 1a 0b 0b 0c 0B"), joined, -1))
                .containsExactly(
                        "find 0a[]",
                        "stored 0a",
                        "find 1a[0]",
                        "stored 1a",
                        "find 0b[]",
                        "stored 0b",
                        "find 0c[]",
                        "lost 0a",
                        "stored 0c",
                        "lost 0b",
                        "find 0b[]",
                        "stored 0b");
    }

    @ParameterizedTest
    @EnumSource(names = {"BY_OBJECT", "STATEFUL"})
    void onARandomTrace(Scheme.Coupling coupling) {
        Random random = new Random(1);
        String trace = Stream.generate(() -> random.nextInt(4) + "" + "abcdeABC".charAt(random.nextInt(8)))
                .limit(2_000)
                .collect(Collectors.joining(" "));

        List<String> split = calls(coupling, SmallFleet.requests(trace), false, -1);

        assertThat(split).hasSizeGreaterThan(1_000).isEqualTo(calls(coupling, SmallFleet.requests(trace), true, -1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aColumnThatIsDeclaredLaterReachesTheLookup(boolean joined) {
        int column = Column.FIRST_ASSIGNED - 1;
        Requests requests = SmallFleet.requests("0a");
        requests.set(column, 0, 42);

        assertThat(calls(Scheme.Coupling.BY_OBJECT, requests, joined, column)).containsExactly("find 0a[] 42");
    }

    @Test
    void eachColumnHasANumberOfItsOwn() throws IllegalAccessException {
        List<Integer> numbers = new ArrayList<>();
        for (Field column : Column.class.getFields()) {
            numbers.add(column.getInt(null));
        }

        assertThat(numbers).doesNotHaveDuplicates().allMatch(number -> number <= Column.FIRST_ASSIGNED);
    }

    private static List<String> calls(Scheme.Coupling coupling, Requests requests, boolean joined, int column) {
        Recording scheme = new Recording(coupling, new ArrayList<>(), column);
        SmallFleet.replay(SmallFleet.scenario(scheme, SmallFleet.site("")), requests, joined);
        return scheme.calls;
    }

    private static String letterOf(long high) {
        return Character.toString(IntStream.rangeClosed('a', 'z')
                .filter(letter -> OneRequest.of(letter, 1, 0).high() == high)
                .findFirst()
                .orElseThrow());
    }
}
