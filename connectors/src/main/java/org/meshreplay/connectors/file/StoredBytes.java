package org.meshreplay.connectors.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.URI;
import org.apache.flink.core.fs.FSDataInputStream;
import org.meshreplay.model.InputException;

/** Exactly a given range of a file. */
final class StoredBytes extends InputStream {
    /** A failure of the storage, which must not be taken for damage in what it stores. */
    static final class Failure extends IOException {
        Failure(String place, IOException cause) {
            super(place + ": " + cause.getMessage(), cause);
        }
    }

    private final FSDataInputStream in;
    private final String place;
    private long left;

    private StoredBytes(FSDataInputStream in, long length, String place) {
        this.in = in;
        this.left = length;
        this.place = place;
    }

    static StoredBytes open(URI location, long offset, long length, String place) throws IOException {
        FSDataInputStream in = Storage.open(location, place);
        try {
            if (offset > 0) {
                in.seek(offset);
            }
        } catch (IOException failure) {
            in.close();
            throw failure;
        }
        return new StoredBytes(in, length, place);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (left == 0 || length == 0) {
            return length == 0 ? 0 : -1;
        }
        if (Thread.currentThread().isInterrupted()) {
            throw new Failure(place, new InterruptedIOException("the task was cancelled"));
        }
        int count;
        try {
            count = in.read(target, offset, (int) Math.min(length, left));
        } catch (IOException failure) {
            throw new Failure(place, failure);
        }
        if (count < 0) {
            throw new InputException(
                    place,
                    "the file has become shorter since it was found",
                    "Replay a copy that log rotation does not touch.");
        }
        left -= count;
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
