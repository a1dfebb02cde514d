package org.meshreplay.dist.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The built product, as a process of its own. */
record Command(Process process, Path log) implements AutoCloseable {
    private static final Path LAUNCHER =
            Path.of(System.getProperty("project.root"), "dist/target/meshreplay/meshreplay/bin/meshreplay");

    static Command start(Path folder, String... arguments) throws IOException {
        Path log = Files.createTempFile(folder, arguments[0], ".out");
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(LAUNCHER.toString()), Stream.of(arguments))
                        .toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        // These runs are too short to gain from the optimising compiler.
        builder.environment().put("JAVA_OPTS", "-Xmx1g -XX:TieredStopAtLevel=1");
        return new Command(builder.start(), log);
    }

    /** Runs a command that must end with {@code status}, and returns what it printed. */
    static String run(int status, Path folder, String... arguments) throws Exception {
        try (Command command = start(folder, arguments)) {
            return command.awaitEnd(status);
        }
    }

    /** The address that {@code watch} prints. */
    String address() throws Exception {
        Patience.until("watch serves", () -> Files.readString(log).contains("Ctrl-C") || !process.isAlive());
        Matcher address = Pattern.compile("http://\\S+").matcher(Files.readString(log));
        assertThat(address.find()).as(Files.readString(log)).isTrue();
        return address.group();
    }

    /** Does what Ctrl-C does. */
    void stop() throws Exception {
        process.destroy();
        awaitEnd(0);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private String awaitEnd(int status) throws Exception {
        Patience.until("the command ends", () -> !process.isAlive());
        String output = Files.readString(log);
        assertThat(process.exitValue()).as(output).isEqualTo(status);
        return output;
    }
}
