package org.meshreplay.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.meshreplay.job.Location;
import org.meshreplay.job.results.Results;
import picocli.CommandLine.Option;

/** The folder that a benchmark works in, and the product that it runs there. */
final class Workbench {
    static final Path PRODUCT = Path.of(System.getProperty("meshreplay.root"), "meshreplay");
    static final Path LIBRARIES = PRODUCT.resolveSibling("dist/target/meshreplay/meshreplay/lib");

    @Option(
            names = "--work",
            paramLabel = "DIR",
            description = "For traces, which are kept, and results (default: ${DEFAULT-VALUE}).")
    Path folder = Path.of(System.getProperty("java.io.tmpdir"), "meshreplay-bench");

    Path resolve(String name) throws IOException {
        return Files.createDirectories(folder).toAbsolutePath().resolve(name);
    }

    Path out() throws IOException {
        return resolve("out");
    }

    /** A Zipf trace in the format that its ending names, generated the first time. */
    Path zipfTrace(long requests, String ending) throws IOException {
        return trace("zipf", requests, ending);
    }

    Path trace(String workload, long requests, String ending) throws IOException {
        Path trace = resolve(workload + "-" + requests + ending);
        if (!Files.exists(trace)) {
            start(
                            product(
                                    "generate",
                                    "--workload",
                                    workload,
                                    "--requests",
                                    requests,
                                    "--objects",
                                    requests / 10,
                                    "--out",
                                    trace),
                            "")
                    .finish();
        }
        return trace;
    }

    /** The command that runs a study into an empty {@link #out}. */
    List<String> run(String study, Object... more) throws IOException {
        Location.of(out().toString()).delete();
        Path file = Files.writeString(resolve("study.yaml"), study);
        return Stream.concat(
                        product("run", file, "--out", out()).stream(),
                        Stream.of(more).map(Object::toString))
                .toList();
    }

    Watched start(List<String> command, String javaOptions) throws IOException {
        return new Watched(command, resolve("process.log"), javaOptions);
    }

    /** The same for a process that runs beside others, and so has a log of its own. */
    Watched startBeside(String name, List<String> command) throws IOException {
        return new Watched(command, resolve(name + ".log"), "");
    }

    Results results() throws IOException {
        return Results.read(Location.of(out().resolve(Results.FILE).toString()));
    }

    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }

    static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }

    static List<String> product(Object... arguments) {
        return Stream.concat(Stream.of(PRODUCT), Stream.of(arguments))
                .map(Object::toString)
                .toList();
    }
}
