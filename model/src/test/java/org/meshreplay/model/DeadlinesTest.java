package org.meshreplay.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DeadlinesTest {
    @Test
    void equalsASortedMap() {
        Random random = new Random(1);
        Deadlines deadlines = new Deadlines();
        Map<Integer, Long> times = new HashMap<>();
        for (int step = 0; step < 20_000; step++) {
            int id = random.nextInt(200);
            long time = random.nextInt(3) == 0 ? Deadlines.NEVER : random.nextInt(50);
            deadlines.set(id, time, 200 - id);
            times.put(id, time);

            int first = Collections.min(
                    times.keySet(),
                    Comparator.<Integer, Long>comparing(times::get).thenComparing(other -> -other));
            assertThat(deadlines.firstTime()).isEqualTo(times.get(first));
            assertThat(times.get(first) == Deadlines.NEVER ? first : deadlines.first())
                    .isEqualTo(first);
        }
    }
}
