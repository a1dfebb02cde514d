package org.meshreplay.connectors.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meshreplay.connectors.format.csv.CsvFormat;
import org.meshreplay.model.InputException;

/** Opens the writer that a destination calls for. */
public final class TraceWriters {
    private TraceWriters() {}

    /** Chooses the format and the compression by the file's ending. The file appears when the writer is closed. */
    public static TraceWriter forFile(Path file) throws IOException {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        Compression compression = Compression.ofName(name);
        String plainName = compression == null
                ? name
                : name.substring(0, name.length() - compression.ending().length());
        TraceFormat format = Formats.ALL.stream()
                .filter(candidate -> candidate.endings().stream()
                        .anyMatch(ending -> plainName.endsWith(ending.toLowerCase(Locale.ROOT))))
                .findFirst()
                .orElseThrow(() -> unknownEnding(file));
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException(file.toString(), "this is not a plain file", "Name a file to write.");
        }
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            return new AtomicFileWriter(file, format, compression);
        } catch (FileSystemException refused) {
            throw new InputException(
                    file.toString(), "the file cannot be created", "Choose a folder that you may write to.");
        }
    }

    /** The project's CSV. Closing the writer flushes the stream and leaves it open. */
    public static TraceWriter csv(OutputStream out) {
        return new StreamWriter(new CsvFormat(), out);
    }

    private static InputException unknownEnding(Path file) {
        String formats = Formats.ALL.stream()
                .flatMap(format -> format.endings().stream())
                .collect(Collectors.joining(", "));
        String compressions =
                Stream.of(Compression.values()).map(Compression::ending).collect(Collectors.joining(", "));
        return new InputException(
                file.toString(),
                "the name's ending does not tell a format",
                "End it in one of " + formats + ". To compress it, add one of " + compressions + ".");
    }
}
