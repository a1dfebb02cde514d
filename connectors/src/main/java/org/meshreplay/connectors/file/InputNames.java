package org.meshreplay.connectors.file;

import java.util.List;

/** Names inputs by their files, or by their folders where all the files have one name. */
final class InputNames {
    private InputNames() {}

    /** Takes absolute paths, and gives a name for each. */
    static List<String> of(List<String> paths) {
        List<List<String>> parts =
                paths.stream().map(path -> List.of(path.split("/+"))).toList();
        List<String> stems = parts.stream().map(path -> stem(fromEnd(path, 0))).toList();
        int deepest = parts.stream().mapToInt(List::size).max().orElse(0);
        // In p1/logs/access.log and p2/logs/access.log, it is the folder above that differs.
        for (int level = 1; level < deepest && !differ(stems); level++) {
            int up = level;
            List<String> folders = parts.stream().map(path -> fromEnd(path, up)).toList();
            if (differ(folders)) {
                return folders;
            }
        }
        return stems;
    }

    private static String stem(String fileName) {
        int dot = fileName.indexOf('.', 1);
        return dot < 0 ? fileName : fileName.substring(0, dot);
    }

    private static String fromEnd(List<String> path, int up) {
        String name = path.get(Math.max(0, path.size() - 1 - up));
        return name.isEmpty() ? "root" : name;
    }

    private static boolean differ(List<String> names) {
        return names.stream().anyMatch(name -> !name.equals(names.get(0)));
    }
}
