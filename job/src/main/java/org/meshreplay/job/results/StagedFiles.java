package org.meshreplay.job.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.meshreplay.job.Location;

/** Writes a set of files beside their places, and moves them there only when all are whole. */
public final class StagedFiles {
    /** Writes one file's content. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Writes one file's text. */
    public interface Text {
        void writeTo(Writer out) throws IOException;
    }

    private final Location folder;
    private final Location staging;
    private final List<String> names = new ArrayList<>();

    public StagedFiles(Location folder) throws IOException {
        this.folder = folder;
        staging = folder.resolve(".staging");
        staging.delete();
    }

    public void add(String name, Content content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(staging.resolve(name).create(), 1 << 16)) {
            content.writeTo(out);
        }
        names.add(name);
    }

    public void addText(String name, Text text) throws IOException {
        add(name, out -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
            text.writeTo(writer);
            writer.flush();
        });
    }

    /** The size of the files that were added. */
    long bytes() throws IOException {
        long bytes = 0;
        for (String name : names) {
            bytes += staging.fileSystem()
                    .getFileStatus(staging.resolve(name).path())
                    .getLen();
        }
        return bytes;
    }

    /** Moves the files in the order in which they were added. */
    public void commit() throws IOException {
        for (String name : names) {
            staging.resolve(name).moveTo(folder.resolve(name));
        }
        staging.delete();
    }
}
