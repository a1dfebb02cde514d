package org.meshreplay.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The benchmarks' command line. */
@Command(
        name = "bench/run",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        subcommands = {
            Speed.class,
            Scale.class,
            Costs.class,
            KafkaBacklog.class,
            Faults.class,
            LogFormats.class,
            RealFleets.class,
            Decisions.class,
            Bench.Structures.class
        })
public final class Bench {
    private Bench() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Bench())
                .setUnmatchedOptionsArePositionalParams(true)
                .execute(arguments));
    }

    @Command(name = "jmh", description = "The hot structures, under JMH, which takes any further arguments.")
    static final class Structures implements Callable<Integer> {
        @Parameters
        List<String> arguments = new ArrayList<>();

        @Override
        public Integer call() throws IOException {
            org.openjdk.jmh.Main.main(arguments.toArray(String[]::new));
            return 0;
        }
    }
}
