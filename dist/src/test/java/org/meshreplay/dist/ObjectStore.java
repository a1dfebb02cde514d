package org.meshreplay.dist;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.fs.BlockLocation;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.fs.FSDataOutputStream;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.FileSystemFactory;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.fs.local.LocalDataInputStream;
import org.apache.flink.core.fs.local.LocalDataOutputStream;

/**
 * The scheme {@code store}, which is like an object store. It has no folders, only keys. An object appears when it is
 * closed, and cannot be renamed or appended to. Each is a file of one local folder, which is named by its key.
 */
public final class ObjectStore extends FileSystem {
    static final String ROOT = "store://bucket";

    /** While an object has this key, the replay reads its parsed lines slowly, so that a test can stop it midway. */
    static final String SLOW = "/slow";

    /** A cluster's setting {@code store.folder} says where the objects are. */
    public static final class Factory implements FileSystemFactory {
        private String folder = "";

        @Override
        public String getScheme() {
            return "store";
        }

        @Override
        public void configure(Configuration settings) {
            folder = settings.getString("store.folder", folder);
        }

        @Override
        public FileSystem create(URI address) {
            return new ObjectStore(new File(folder));
        }
    }

    private record Status(Path getPath, long getLen, boolean isDir) implements FileStatus {
        @Override
        public long getBlockSize() {
            return getLen;
        }

        @Override
        public short getReplication() {
            return 1;
        }

        @Override
        public long getModificationTime() {
            return 0;
        }

        @Override
        public long getAccessTime() {
            return 0;
        }
    }

    private final File folder;

    ObjectStore(File folder) {
        this.folder = folder;
    }

    File fileOf(String key) {
        return new File(folder, URLEncoder.encode(key, UTF_8));
    }

    Stream<String> keysUnder(String prefix) {
        return Stream.of(folder.list())
                .map(name -> URLDecoder.decode(name, UTF_8))
                .filter(key -> key.startsWith(asFolder(prefix)));
    }

    @Override
    public FileStatus getFileStatus(Path path) throws IOException {
        File object = fileOf(path.getPath());
        if (!object.exists() && keysUnder(path.getPath()).findAny().isEmpty()) {
            throw new FileNotFoundException(path.toString());
        }
        return new Status(path, object.length(), !object.exists());
    }

    @Override
    public FileStatus[] listStatus(Path path) {
        return keysUnder(path.getPath())
                .map(key -> key.substring(asFolder(path.getPath()).length()).split("/")[0])
                .distinct()
                .map(name -> new Path(path, name))
                .map(entry -> new Status(
                        entry,
                        fileOf(entry.getPath()).length(),
                        !fileOf(entry.getPath()).exists()))
                .toArray(FileStatus[]::new);
    }

    @Override
    public FSDataInputStream open(Path path) throws IOException {
        return new LocalDataInputStream(fileOf(path.getPath())) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                if (path.getName().startsWith("parsed") && fileOf(SLOW).exists()) {
                    LockSupport.parkNanos(Duration.ofMillis(400).toNanos());
                }
                return super.read(into, offset, length);
            }
        };
    }

    @Override
    public FSDataInputStream open(Path path, int bufferSize) throws IOException {
        return open(path);
    }

    @Override
    public FSDataOutputStream create(Path path, WriteMode mode) throws IOException {
        File upload = File.createTempFile("upload", "", folder);
        return new LocalDataOutputStream(upload) {
            @Override
            public void close() throws IOException {
                super.close();
                if (upload.exists()) {
                    Files.move(upload.toPath(), fileOf(path.getPath()).toPath(), StandardCopyOption.ATOMIC_MOVE);
                }
            }
        };
    }

    @Override
    public boolean delete(Path path, boolean recursive) {
        Stream.concat(Stream.of(path.getPath()), recursive ? keysUnder(path.getPath()) : Stream.empty())
                .forEach(key -> fileOf(key).delete());
        return true;
    }

    @Override
    public boolean mkdirs(Path path) {
        return true;
    }

    @Override
    public boolean rename(Path from, Path to) {
        throw new UnsupportedOperationException("An object cannot be renamed");
    }

    @Override
    public BlockLocation[] getFileBlockLocations(FileStatus file, long start, long length) {
        return new BlockLocation[0];
    }

    @Override
    public boolean isDistributedFS() {
        return true;
    }

    @Override
    public URI getUri() {
        return URI.create(ROOT);
    }

    @Override
    public Path getWorkingDirectory() {
        return new Path(ROOT + "/");
    }

    @Override
    public Path getHomeDirectory() {
        return getWorkingDirectory();
    }

    private static String asFolder(String key) {
        return key.endsWith("/") ? key : key + "/";
    }
}
