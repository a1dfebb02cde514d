package org.meshreplay.connectors.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.flink.util.InstantiationUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.connectors.ReadLog;
import org.meshreplay.connectors.format.Compression;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.format.TraceWriter;
import org.meshreplay.connectors.format.TraceWriters;
import org.meshreplay.model.InputException;

class TraceFilesTest {
    private static final String LOG = "time,url,size\n1,/a,5\n";

    @TempDir
    Path folder;

    @Test
    void findsAFolderOfRotatedLogsAndNothingElse() throws IOException {
        create(
                "logs/p2.access.log",
                "logs/p1.access.log.1",
                "logs/old/p1.access.log.2",
                "logs/cache.log.1",
                "logs/.hidden");
        Files.createFile(folder.resolve("logs/p3.access.log"));
        Files.createSymbolicLink(folder.resolve("logs/old/up"), folder.resolve("logs"));
        List<TraceFile> files = find("logs", "logs/../logs/p2.access.log");
        assertThat(files).extracting(TraceFile::name).containsExactly("p1", "p1", "p2", "p3");
        assertThat(ReadLog.of(files.get(3).open(ReadSettings.defaults())).requests())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a/access.log b/access.log b/access.log.1 | a b b",
                "a/logs/access.log b/logs/access.log | a b",
                "mon/p1.log mon/p2.log tue/p1.log | p1 p2 p1",
                "a/access.log a/access.log.1 | access access"
            })
    void namesAnInputByItsFileOrItsFolder(String paths, String names) throws IOException {
        create(paths.split(" "));
        assertThat(find(".")).extracting(TraceFile::name).containsExactly(names.split(" "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"*.log | a b", "**/*.log | a b c d", "x/*/d.* | d", "{a,c}.lo? | a", "[b-z].log | b"})
    void expandsGlobs(String glob, String names) throws IOException {
        create("a.log", "b.log", "e.txt", "x/c.log", "x/y/d.log");
        assertThat(find(glob)).extracting(TraceFile::name).containsExactly(names.split(" "));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a b (1)", "12:00:00", "ab:c", "100%", "a%20b", "[1]", "a#b?c", "a\\b"})
    void takesAnyCharacterInAPathLiterally(String name) throws Exception {
        create(name + "/" + name + ".csv");
        String base = folder.resolve(name).toString();
        for (String pattern : List.of(name + ".csv", "*.csv", ".", "file://" + base)) {
            TraceFile shipped = InstantiationUtil.clone(
                    TraceFiles.find(List.of(pattern), base, "files").get(0));
            assertThat(shipped.name()).isEqualTo(name);
            assertThat(ReadLog.of(shipped.open(ReadSettings.defaults())).urls()).containsExactly("/a");
        }
    }

    @Test
    void saysWhatIsMissing() throws IOException {
        Files.createDirectory(folder.resolve("empty"));
        assertThatThrownBy(() -> find("*.gz"))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("files: no file matches");
        assertThatThrownBy(() -> find("empty")).hasMessageContaining("there is no log in");
        assertThatThrownBy(() -> find("-")).hasMessageContaining("is a pipe");
        assertThatThrownBy(() -> find("unknown:///logs")).hasMessageContaining("no file system for `unknown`");
    }

    @Test
    void readsOnlyWhatWasThereWhenAFileWasFound() throws IOException {
        create("live.csv");
        TraceFile file = find("live.csv").get(0);
        Files.writeString(folder.resolve("live.csv"), "2,/b,5\n", StandardOpenOption.APPEND);
        assertThat(ReadLog.of(file.open(ReadSettings.defaults())).urls()).containsExactly("/a");
        Files.writeString(folder.resolve("live.csv"), "");
        assertThatThrownBy(() -> file.open(ReadSettings.defaults())).hasMessageContaining("has become shorter");
    }

    @Test
    void copiesStandardInputSoThatItCanBeReadTwice() throws IOException {
        InputStream original = System.in;
        try {
            System.setIn(new ByteArrayInputStream(LOG.getBytes(UTF_8)));
            List<TraceFile> files = TraceFiles.find(List.of("-", "-"), "", "files", folder.resolve("scratch"));
            assertThat(files).extracting(TraceFile::name).containsExactly("stdin");
            for (int pass = 0; pass < 2; pass++) {
                assertThat(ReadLog.of(files.get(0).open(ReadSettings.defaults()))
                                .urls())
                        .containsExactly("/a");
            }
        } finally {
            System.setIn(original);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "zst", "bz2", "xz"})
    void readsJoinedArchivesAndRefusesEveryCutOrDamagedOne(String ending) throws IOException {
        Path file = folder.resolve("t.csv." + ending);
        try (TraceWriter writer = TraceWriters.forFile(file)) {
            writer.write(ReadLog.of(LOG).only());
        }
        byte[] one = Files.readAllBytes(file);
        byte[] two = ByteBuffer.allocate(2 * one.length).put(one).put(one).array();
        Path misnamed = Files.write(folder.resolve("t.log"), two);
        assertThat(ReadLog.of(misnamed).urls()).containsExactly("/a", "/a");
        for (int length = Compression.MARK_LENGTH; length < two.length; length++) {
            if (length != one.length) {
                Files.write(misnamed, Arrays.copyOf(two, length));
                assertThatThrownBy(() -> ReadLog.of(misnamed))
                        .as("%d bytes", length)
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining("cut off or damaged");
            }
        }
        two[one.length + one.length / 2] ^= 0x10;
        Files.write(misnamed, two);
        assertThatThrownBy(() -> ReadLog.of(misnamed))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cut off or damaged");
    }

    @Test
    void eachZipEntryIsAnInput() throws IOException {
        byte[] zip = zip("logs/p2.csv", "logs/p1.csv", "__MACOSX/logs/._p1.csv");
        Path file = Files.write(folder.resolve("all.zip"), zip);
        List<TraceFile> entries = find("all.zip");
        assertThat(entries).extracting(TraceFile::place).containsExactly(file + "/logs/p1.csv", file + "/logs/p2.csv");
        assertThat(entries).extracting(TraceFile::name).containsExactly("p1", "p2");
        assertThat(ReadLog.of(entries.get(0).open(ReadSettings.defaults())).urls())
                .containsExactly("/a");

        zip[(int) requireNonNull(entries.get(0).entry()).offset() + 5] ^= 1;
        Files.write(file, zip);
        assertThatThrownBy(() -> ReadLog.of(entries.get(0).open(ReadSettings.defaults())))
                .hasMessageContaining("cut off or damaged");
        Files.write(file, Arrays.copyOf(zip, zip.length - 30));
        assertThatThrownBy(() -> find("all.zip"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cut off or damaged");
        Files.write(file, zip("[Content_Types].xml"));
        assertThatThrownBy(() -> find("all.zip")).hasMessageContaining("Save it as CSV");
    }

    private static byte[] zip(String... names) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (String name : names) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write(LOG.getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private void create(String... paths) throws IOException {
        for (String path : paths) {
            Files.createDirectories(folder.resolve(path).getParent());
            Files.writeString(folder.resolve(path), LOG);
        }
    }

    private List<TraceFile> find(String... patterns) {
        return TraceFiles.find(List.of(patterns), folder.toString(), "files");
    }
}
