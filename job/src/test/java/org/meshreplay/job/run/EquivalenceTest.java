package org.meshreplay.job.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.job.Fixtures;
import org.meshreplay.model.Mix;
import org.meshreplay.model.count.Counter;

/** The job equals a plain loop over the model, on seeded random traces and studies. */
class EquivalenceTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
    void atAnyParallelismBatchSizeAndPlan(long seed) throws IOException {
        RandomStudy random = new RandomStudy(seed, 2_500, folder);
        PlainLoop loop = new PlainLoop(random.study());
        Random choices = new Random(Mix.mix(seed));

        loop.assertEquals(Fixtures.run(
                random.study("engine.batch=" + List.of(13, 100, 700).get(choices.nextInt(3))),
                folder.resolve("split"),
                1 + choices.nextInt(4)));
        loop.assertEquals(Fixtures.run(
                random.study(
                        "engine.plan=" + (seed % 2 == 0 ? "joined" : "auto"),
                        "engine.batch=" + (seed % 4 < 2 ? "auto" : "250")),
                folder.resolve("other"),
                1 + choices.nextInt(3)));
    }

    @ParameterizedTest
    @ValueSource(longs = {30, 31, 32, 33, 35, 36})
    void withFetchesInFlight(long seed) throws IOException {
        RandomStudy random = new RandomStudy(seed, 2_500, folder, true);
        PlainLoop loop = new PlainLoop(random.study());
        Random choices = new Random(Mix.mix(seed));

        assertThat(Stream.of(Counter.WAITED, Counter.STALE_SERVED, Counter.REVALIDATIONS, Counter.AGREED))
                .allMatch(counter -> loop.sumOf(counter) > 0);
        loop.assertEquals(Fixtures.run(
                random.study("engine.batch=" + List.of(23, 100, 700).get(choices.nextInt(3))),
                folder.resolve("split"),
                2 + choices.nextInt(3)));
        loop.assertEquals(Fixtures.run(
                seed % 2 == 0
                        ? random.study("engine.plan=joined")
                        : random.study("engine.memory=20KB", "engine.batch=400"),
                folder.resolve("other"),
                1 + choices.nextInt(2)));
    }

    @Test
    void withOneRequestInEachBatch() throws IOException {
        RandomStudy random = new RandomStudy(15, 600, folder);

        new PlainLoop(random.study())
                .assertEquals(Fixtures.run(random.study("engine.batch=1"), folder.resolve("out"), 2));
    }

    @Test
    void whenEveryCacheAndShardMustBeUnloaded() throws IOException {
        RandomStudy random = new RandomStudy(11, 2_500, folder);

        new PlainLoop(random.study())
                .assertEquals(
                        Fixtures.run(random.study("engine.memory=20KB", "engine.batch=200"), folder.resolve("out"), 2));
    }

    @Test
    void whenTheFilesAreInNoOrderAtAll() throws IOException {
        RandomStudy random = new RandomStudy(20, 9_000, folder);
        for (int file = 0; file < 3; file++) {
            Path log = folder.resolve("log" + file + ".csv");
            List<String> lines = new ArrayList<>(Files.readAllLines(log));
            Collections.shuffle(lines.subList(1, lines.size()), new Random(file));
            Files.write(log, lines);
        }
        String[] few = {
            "scenarios=[{scheme: summary, update: 1m}, {scheme: icp, touch: true}]",
            "cache.size=50KB",
            "engine.batch=40"
        };

        new PlainLoop(random.study(few)).assertEquals(Fixtures.run(random.study(few), folder.resolve("out"), 2));
    }
}
