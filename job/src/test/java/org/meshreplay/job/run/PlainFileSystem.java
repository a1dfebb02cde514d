package org.meshreplay.job.run;

import java.io.IOException;
import java.net.URI;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.FileSystemFactory;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.fs.local.LocalFileSystem;

/** The local disk under the scheme {@code plain}. Like an object store, it does not rename onto a file that exists. */
public final class PlainFileSystem implements FileSystemFactory {
    @Override
    public String getScheme() {
        return "plain";
    }

    @Override
    public FileSystem create(URI address) {
        return new LocalFileSystem() {
            @Override
            public boolean rename(Path from, Path to) throws IOException {
                return !exists(to) && super.rename(from, to);
            }
        };
    }
}
