package org.meshreplay.connectors.file;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.apache.flink.core.fs.FileStatus;

/** Expands {@code *}, {@code ?}, {@code [a-z]}, <code>{a,b}</code> and {@code **}, one folder level at a time. */
final class Glob {
    private static final Pattern SPECIAL = Pattern.compile("[*?\\[{]");

    private final Set<String> matches = new LinkedHashSet<>();
    private final Set<String> foldersSeen = new HashSet<>();

    private Glob() {}

    /** The paths that exist and match. {@code base} is taken literally, and so is a pattern that names a file. */
    static Set<String> expand(String base, String pattern) throws IOException {
        String literal = join(base, pattern);
        if (Storage.status(literal) != null) {
            return Set.of(literal);
        }
        Glob glob = new Glob();
        Matcher special = SPECIAL.matcher(pattern);
        if (special.find()) {
            int start = pattern.lastIndexOf('/', special.start()) + 1;
            glob.descend(
                    join(base, pattern.substring(0, start)),
                    List.of(pattern.substring(start).split("/+")));
        }
        return glob.matches;
    }

    static String join(String folder, String name) {
        return folder.isEmpty() || folder.endsWith("/") ? folder + name : folder + "/" + name;
    }

    private void descend(String path, List<String> parts) throws IOException {
        FileStatus status = Storage.status(path);
        if (status != null && parts.isEmpty()) {
            matches.add(path);
        }
        if (status == null
                || parts.isEmpty()
                || !status.isDir()
                || !foldersSeen.add(parts.size() + Storage.identity(path))) {
            return;
        }
        String part = parts.get(0);
        List<String> rest = parts.subList(1, parts.size());
        boolean anyDepth = part.equals("**");
        if (anyDepth) {
            descend(path, rest);
        }
        for (String name : namesMatching(path, part)) {
            descend(join(path, name), anyDepth ? parts : rest);
        }
    }

    private static List<String> namesMatching(String folder, String part) throws IOException {
        if (!SPECIAL.matcher(part).find()) {
            return List.of(part);
        }
        PathMatcher matcher = matcher(part);
        return Storage.namesIn(folder).stream()
                .filter(name -> !name.startsWith(".") || part.startsWith("."))
                .filter(name -> name.equals(part) || matcher.matches(Path.of(name)))
                .toList();
    }

    private static PathMatcher matcher(String part) {
        try {
            return FileSystems.getDefault().getPathMatcher("glob:" + part);
        } catch (PatternSyntaxException notAPattern) {
            return path -> false;
        }
    }
}
