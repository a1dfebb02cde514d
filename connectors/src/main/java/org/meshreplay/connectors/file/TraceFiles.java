package org.meshreplay.connectors.file;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.flink.core.fs.FileStatus;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.InputException;

/** Finds the inputs that files, folders and globs name. */
public final class TraceFiles {
    private static final String STANDARD_INPUT = "-";

    private final String place;
    private final @Nullable Path scratchFolder;
    private final Set<String> seen = new HashSet<>();
    private final SortedMap<String, TraceFile> byPath = new TreeMap<>();
    private int namings;

    private TraceFiles(String place, @Nullable Path scratchFolder) {
        this.place = place;
        this.scratchFolder = scratchFolder;
    }

    /**
     * The inputs, sorted by path, each once. Pipes are refused.
     *
     * @param baseFolder what relative patterns start from; empty for the working directory
     * @param place where the patterns were given, for messages
     */
    public static List<TraceFile> find(List<String> patterns, String baseFolder, String place) {
        return new TraceFiles(place, null).collect(patterns, baseFolder);
    }

    /** Also takes {@code -} for standard input, and pipes. Inputs are read twice, so these are copied to a folder. */
    public static List<TraceFile> find(List<String> patterns, String baseFolder, String place, Path scratchFolder) {
        return new TraceFiles(place, scratchFolder).collect(patterns, baseFolder);
    }

    private List<TraceFile> collect(List<String> patterns, String baseFolder) {
        if (patterns.isEmpty() || patterns.contains("")) {
            throw new InputException(
                    place, "a file's name is missing", "Name a file, a folder or a pattern such as logs/*.gz.");
        }
        try {
            for (String pattern : patterns) {
                addPattern(pattern, Storage.isAbsolute(pattern) || baseFolder.equals(".") ? "" : baseFolder);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        List<TraceFile> files = List.copyOf(byPath.values());
        List<String> names = InputNames.of(List.copyOf(byPath.keySet()));
        return IntStream.range(0, files.size())
                .mapToObj(i -> files.get(i).named(names.get(i)))
                .toList();
    }

    private void addPattern(String pattern, String base) throws IOException {
        if (pattern.equals(STANDARD_INPUT)) {
            addPipe("standard input", "stdin", null);
            return;
        }
        Set<String> paths = Glob.expand(base, pattern);
        int before = namings;
        for (String path : paths) {
            if (Storage.isPipe(path)) {
                addPipe(path, new File(path).getName(), path);
            } else {
                add(path);
            }
        }
        if (namings == before) {
            String shown = "`" + Glob.join(base, pattern) + "`";
            throw new InputException(
                    place,
                    paths.isEmpty() ? "no file matches " + shown : "there is no log in " + shown,
                    "Check the path. A relative one starts from "
                            + (base.isEmpty() ? "the working directory." : base + "."));
        }
    }

    private void add(String path) throws IOException {
        FileStatus status = Storage.status(path);
        if (status == null) {
            throw new InputException(
                    path, "the file has gone, or is a link to nothing", "Remove it, or name the other files.");
        }
        if (!seen.add(Storage.identity(path))) {
            namings++;
        } else if (status.isDir()) {
            List<String> names = Storage.namesIn(path);
            for (String name : names.stream().filter(Storage.logsAmong(names)).toList()) {
                if (!Storage.isPipe(Glob.join(path, name))) {
                    add(Glob.join(path, name));
                }
            }
        } else {
            addFile(new TraceFile(path, "", status.getLen(), Storage.locate(path), null));
        }
    }

    private void addFile(TraceFile file) throws IOException {
        URI location = file.location().normalize();
        String path = location.getScheme() + ":" + location.getSchemeSpecificPart();
        ZipArchives.inputsIn(file).forEach((inside, input) -> {
            byPath.put(path + inside, input);
            namings++;
        });
    }

    /** The copy's path does not depend on the run, so that a resumed run finds the same input. */
    private void addPipe(String shown, String name, @Nullable String path) throws IOException {
        if (scratchFolder == null) {
            throw new InputException(
                    place, shown + " is a pipe, which cannot be read here", "Save it to a file and name that.");
        }
        namings++;
        if (!seen.add("pipe " + shown)) {
            return;
        }
        Path copy = Files.createDirectories(scratchFolder).resolve(name);
        while (!seen.add("copy " + copy)) {
            copy = Files.createDirectories(scratchFolder.resolve("pipe-" + seen.size()))
                    .resolve(name);
        }
        if (path == null) {
            Files.copy(System.in, copy, StandardCopyOption.REPLACE_EXISTING);
        } else {
            try (InputStream pipe = new FileInputStream(new File(Storage.locate(path)))) {
                Files.copy(pipe, copy, StandardCopyOption.REPLACE_EXISTING);
            }
        }
        addFile(new TraceFile(shown, "", Files.size(copy), Storage.locate(copy.toString()), null));
    }
}
