package org.meshreplay.job.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProfileCommandTest {

    @TempDir
    Path folder;

    @Test
    void describesLogsUnderTheGivenSettings() throws IOException {
        Path log = Files.writeString(folder.resolve("a.csv"), "time,link,size\n1,/a,5\n2,/a,5\n");
        assertThat(Invocation.of("profile", log, "--set", "columns.url=link").success())
                .containsPattern("Objects +1\\R")
                .containsPattern("Best hit ratio +50.00%");
    }

    @Test
    void aTraceWithNoRequestsIsTheUsersFault() throws IOException {
        Invocation.of("profile", Files.createFile(folder.resolve("empty.log")))
                .assertRefused("empty.log: the trace has no requests");
    }
}
