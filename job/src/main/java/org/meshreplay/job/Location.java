package org.meshreplay.job;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.fs.UnsupportedFileSystemSchemeException;
import org.meshreplay.connectors.file.Storage;
import org.meshreplay.model.InputException;

/** A file or folder on any of Flink's file systems. */
public record Location(URI uri) implements Serializable {

    /** A local path, or an address such as {@code s3://bucket/folder}. */
    public static Location of(String path) {
        return new Location(Storage.locate(path).normalize());
    }

    /** {@code path}, which may be relative to {@code folder}. */
    public static Location of(String folder, String path) {
        return of(folder.isEmpty() || Storage.isAbsolute(path) ? path : folder + "/" + path);
    }

    public Path path() {
        return new Path(uri);
    }

    public Location resolve(String name) {
        return new Location(new Path(path(), name).toUri());
    }

    public Location parent() {
        return new Location(path().getParent().toUri());
    }

    public boolean isLocal() {
        return "file".equals(uri.getScheme());
    }

    /** The same place for {@code java.nio}; it must be local. */
    public java.nio.file.Path local() {
        return java.nio.file.Path.of(uri.getPath());
    }

    public FileSystem fileSystem() throws IOException {
        try {
            return path().getFileSystem();
        } catch (UnsupportedFileSystemSchemeException unknown) {
            throw new InputException(
                    toString(),
                    "Flink has no file system for `" + uri.getScheme() + "` here",
                    "Use a local path, or add the file system's plugin to Flink.");
        }
    }

    public boolean exists() throws IOException {
        return fileSystem().exists(path());
    }

    /** What is in this folder; nothing if it is missing. */
    public List<Location> list() throws IOException {
        FileStatus[] entries = exists() ? fileSystem().listStatus(path()) : null;
        return entries == null
                ? List.of()
                : Stream.of(entries)
                        .map(entry -> new Location(entry.getPath().toUri()))
                        .toList();
    }

    public String name() {
        // The address of a folder that exists ends with a slash.
        String path = uri.getPath().replaceFirst("/$", "");
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** Opens a file that the user named, and otherwise fails with this cause and remedy. */
    public InputStream openOr(String cause, String remedy) throws IOException {
        try {
            return fileSystem().open(path());
        } catch (FileNotFoundException missing) {
            throw new InputException(toString(), exists() ? "this is a folder, or cannot be read" : cause, remedy);
        }
    }

    public OutputStream create() throws IOException {
        return fileSystem().create(path(), FileSystem.WriteMode.OVERWRITE);
    }

    /** Replaces {@code target}. On a local disk that is one step, and elsewhere a rename if there is one, or else a copy. */
    public void moveTo(Location target) throws IOException {
        if (isLocal()) {
            if (!fileSystem().rename(path(), target.path())) {
                throw new IOException("Cannot move " + this + " to " + target);
            }
            return;
        }
        if (!isRenamedTo(target)) {
            copyTo(target);
            delete();
        }
    }

    private boolean isRenamedTo(Location target) {
        try {
            return fileSystem().rename(path(), target.path());
        } catch (IOException | UnsupportedOperationException refused) {
            return false;
        }
    }

    /** An object store shows a file only when it is whole, so a reader never misses the target or finds a part of it. */
    private void copyTo(Location target) throws IOException {
        if (fileSystem().getFileStatus(path()).isDir()) {
            for (Location entry : list()) {
                entry.copyTo(target.resolve(entry.name()));
            }
            return;
        }
        try (InputStream in = fileSystem().open(path());
                OutputStream out = target.create()) {
            in.transferTo(out);
        }
    }

    /** Removes a file, or a folder with all in it, if it is there. */
    public void delete() throws IOException {
        if (exists()) {
            fileSystem().delete(path(), true);
        }
    }

    @Override
    public String toString() {
        return isLocal() ? local().toString() : path().toString();
    }
}
