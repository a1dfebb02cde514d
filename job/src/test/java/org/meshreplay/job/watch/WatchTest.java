package org.meshreplay.job.watch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.job.Location;
import org.meshreplay.job.report.Page;
import org.meshreplay.job.report.Runs;
import org.meshreplay.job.results.ResultFiles;
import org.meshreplay.job.results.Results;
import org.meshreplay.model.InputException;

class WatchTest {
    @TempDir
    Path folder;

    @Test
    void followsABoundedJobFromEarlierResultsThroughItsProgressToItsEnd() throws IOException {
        Location out = Location.of(folder.toString());
        write(out.resolve(Results.FILE), "complete", 1);
        Watch watch = new Watch(new FolderFeed(out));
        assertThat(watch.advance()).isFalse();

        write(ResultFiles.progressOf(out), "running", 2);
        assertThat(watch.advance()).isTrue();
        assertThat(watch.page().json()).contains("\"status\":\"running\"");

        write(out.resolve(Results.FILE), "complete", 3);
        assertThat(watch.advance()).isTrue();
        assertThat(watch.page().json()).contains("\"status\":\"complete\"");
    }

    @Test
    void damageIsAnErrorAtTheStartAndABannerLater() throws IOException {
        Location out = Location.of(folder.toString());
        write(out.resolve(Results.FILE), "running", 1);
        Watch watch = new Watch(new FolderFeed(out));
        Files.writeString(folder.resolve(Results.FILE), "{");
        assertThat(watch.advance()).isTrue();
        assertThat(watch.advance()).isFalse();
        assertThat(watch.page().json()).contains("the results are damaged", "\"name\":\"alone\"");
        assertThatThrownBy(() -> new Watch(new FolderFeed(out))).isInstanceOf(InputException.class);

        write(out.resolve(Results.FILE), "running", 2);
        assertThat(watch.advance()).isTrue();
        assertThat(watch.page().json()).contains("\"problem\":null");
    }

    @Test
    void aMissingFolderIsAnError() {
        assertThatThrownBy(
                        () -> new FolderFeed(Location.of(folder.resolve("typo").toString())))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("typo: there is no such folder");
    }

    @ParameterizedTest
    @CsvSource({
        "GET /, localhost:8090, 200",
        "HEAD /, 127.0.0.1, 200",
        "GET /data.json, '[::1]:1', 200",
        "GET /data.json, example.com, 403",
        "GET /, localhost.example.com:8090, 403",
        "GET /, 127.0.0.1.example.com, 403",
        "POST /, localhost, 405",
        "GET /run.json, localhost, 404"
    })
    void servesOnlyItsPageAndOnlyUnderALoopbackName(String request, String host, int status) throws IOException {
        try (PageServer server = new PageServer("127.0.0.1", 0, Page.EMPTY);
                Socket socket =
                        new Socket("127.0.0.1", URI.create(server.address()).getPort())) {
            socket.getOutputStream()
                    .write((request + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 " + status);
        }
    }

    @Test
    void aPortInUseIsAnError() throws IOException {
        try (PageServer first = new PageServer("127.0.0.1", 0, Page.EMPTY)) {
            assertThatThrownBy(() -> new PageServer(
                            "127.0.0.1", URI.create(first.address()).getPort(), Page.EMPTY))
                    .isInstanceOf(InputException.class)
                    .hasMessageStartingWith("--port: cannot listen");
        }
    }

    private static void write(Location file, String status, long second) throws IOException {
        Runs.write(file, "run", status);
        Files.setLastModifiedTime(file.local(), FileTime.from(Instant.ofEpochSecond(second)));
    }
}
