package org.meshreplay.job.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProfileCommandTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    @Test
    void describesLogsUnderTheGivenSettings() throws IOException {
        Path log = Files.writeString(folder.resolve("a.csv"), "time,link,size\n1,/a,5\n2,/a,5\n");
        assertThat(profile(log.toString(), "--set", "columns.url=link")).isZero();
        assertThat(out.toString(UTF_8)).containsPattern("Objects +1\\R").containsPattern("Best hit ratio +50.00%");
    }

    @Test
    void aTraceWithNoRequestsIsTheUsersFault() throws IOException {
        assertThat(profile(Files.createFile(folder.resolve("empty.log")).toString()))
                .isEqualTo(2);
        assertThat(err.toString(UTF_8)).contains("empty.log: the trace has no requests");
    }

    private int profile(String... arguments) {
        return Main.run(
                Stream.concat(Stream.of("profile"), Stream.of(arguments)).toArray(String[]::new),
                new Terminal(out, err, false));
    }
}
