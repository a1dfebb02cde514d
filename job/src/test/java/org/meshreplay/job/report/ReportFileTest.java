package org.meshreplay.job.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.job.Location;
import org.meshreplay.job.results.Results;
import org.meshreplay.model.InputException;

class ReportFileTest {
    private static final PaperReport PAPER = new PaperReport("The paper's title", "", List.of(), List.of(), List.of());

    private final List<String> notes = new ArrayList<>();
    private Location out;

    @BeforeEach
    void attach(@TempDir Path folder) throws IOException {
        out = Location.of(folder.toString());
        Runs.write(out.resolve(Results.FILE), "first", "complete");
        PaperReport.attach(out, PAPER);
    }

    @Test
    void aPaperStaysWithItsOwnRunOnly() throws IOException {
        assertThat(out.resolve(ReportFile.NAME).local()).content(UTF_8).contains(PAPER.title());
        assertThat(ReportFile.rebuild(out, notes::add).local()).content(UTF_8).contains(PAPER.title());
        assertThat(notes).isEmpty();

        Runs.write(out.resolve(Results.FILE), "second", "complete");
        assertThat(ReportFile.rebuild(out, notes::add).local()).content(UTF_8).doesNotContain(PAPER.title());
        assertThat(notes).singleElement().asString().contains("paper.json belongs to an earlier run");
        assertThat(out.list()).extracting(Location::name).containsOnly("run.json", "paper.json", "report.html");
    }

    @ParameterizedTest
    @CsvSource({
        "'{', it is damaged",
        "'', does not hold a paper",
        "'{\"format_version\": 99}', its format is version 99"
    })
    void anUnreadablePaperIsAnError(String content, String cause) throws IOException {
        Files.writeString(Attachment.PAPER.fileIn(out).local(), content);
        assertThatThrownBy(() -> ReportFile.rebuild(out, notes::add))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("paper.json", cause);
    }
}
