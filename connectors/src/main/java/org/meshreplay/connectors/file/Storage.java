package org.meshreplay.connectors.file;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.fs.UnsupportedFileSystemSchemeException;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.InputException;

/**
 * Flink's file systems, addressed by plain text. Flink's own parsing of a path takes a colon in a file's name for a
 * scheme, so paths are only ever built from their parts.
 */
public final class Storage {
    private static final Pattern WITH_SCHEME =
            Pattern.compile("([a-zA-Z][a-zA-Z0-9+.-]+):(?://([^/]*)|(?=/))(.*)", Pattern.DOTALL);
    private static final Pattern OTHER_LOG =
            Pattern.compile("(.*[._-])?(cache|store|errors?)[._]log.*|netdb\\.state|.*\\.pid");

    private Storage() {}

    public static boolean isAbsolute(String path) {
        return new File(path).isAbsolute() || WITH_SCHEME.matcher(path).matches();
    }

    /** The location of a local path, or of one such as {@code s3://bucket/logs}. Nothing in it is an escape. */
    public static URI locate(String path) {
        Matcher parts = WITH_SCHEME.matcher(path);
        boolean hasScheme = parts.matches();
        if (!hasScheme || parts.group(1).equals("file")) {
            return new File(hasScheme ? parts.group(3) : path).getAbsoluteFile().toURI();
        }
        try {
            return new URI(parts.group(1), parts.group(2), parts.group(3), null, null);
        } catch (URISyntaxException invalid) {
            throw new InputException(path, "this is not a valid address", "Write it like s3://bucket/folder.");
        }
    }

    /** The same text for every way of naming one file. */
    static String identity(String path) throws IOException {
        URI location = locate(path);
        return isLocal(location)
                ? new File(location).getCanonicalPath()
                : location.normalize().toString();
    }

    /** Returns null if there is nothing at the path. */
    static @Nullable FileStatus status(String path) throws IOException {
        Path flinkPath = new Path(locate(path));
        try {
            return flinkPath.getFileSystem().getFileStatus(flinkPath);
        } catch (FileNotFoundException missing) {
            return null;
        } catch (UnsupportedFileSystemSchemeException unsupported) {
            throw new InputException(
                    path,
                    "Flink has no file system for `" + flinkPath.toUri().getScheme() + "` here",
                    "Copy the files to a local folder, or run on a cluster that has the plugin.");
        }
    }

    /** Whether this is a named pipe or a device, which can be read only once. */
    static boolean isPipe(String path) {
        URI location = locate(path);
        File file = isLocal(location) ? new File(location) : null;
        return file != null && file.exists() && !file.isFile() && !file.isDirectory();
    }

    static List<String> namesIn(String folder) throws IOException {
        URI location = locate(folder);
        if (isLocal(location)) {
            // Flink's local listing fails on a name with a colon.
            String[] names = new File(location).list();
            if (names == null) {
                throw new InputException(folder, "the folder cannot be read", "Check its permissions.");
            }
            return Stream.of(names).sorted().toList();
        }
        Path path = new Path(location);
        return Stream.of(path.getFileSystem().listStatus(path))
                .map(status -> status.getPath().getName())
                .sorted()
                .toList();
    }

    /** Passes over hidden files, and over the other logs that Squid, Apache and nginx keep beside an access log. */
    static Predicate<String> logsAmong(List<String> names) {
        boolean hasAccessLog = names.stream().anyMatch(name -> name.contains("access"));
        return name -> !name.startsWith(".")
                && !(hasAccessLog
                        && !name.contains("access")
                        && OTHER_LOG.matcher(name).matches());
    }

    static FSDataInputStream open(URI location, String place) throws IOException {
        Path path = new Path(location);
        try {
            return path.getFileSystem().open(path);
        } catch (FileNotFoundException refused) {
            Matcher reason = Pattern.compile("\\(([^()]*)\\)$").matcher(String.valueOf(refused.getMessage()));
            throw new InputException(
                    place,
                    "the file cannot be opened" + (reason.find() ? " (" + reason.group(1) + ")" : ""),
                    "Check that it is still there and readable, and that `ulimit -n` allows all the files to be open.");
        }
    }

    private static boolean isLocal(URI location) {
        return "file".equals(location.getScheme());
    }
}
