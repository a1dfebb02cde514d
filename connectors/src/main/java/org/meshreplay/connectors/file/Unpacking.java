package org.meshreplay.connectors.file;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.meshreplay.model.InputException;

/** A decompressing stream whose complaints become one message for the user. */
final class Unpacking extends FilterInputStream {
    /** Puts a decompressor over a stream. */
    interface Unpacker {
        InputStream over(InputStream packed) throws IOException;
    }

    private final String kind;
    private final String place;

    private Unpacking(InputStream in, String kind, String place) {
        super(in);
        this.kind = kind;
        this.place = place;
    }

    static InputStream open(InputStream packed, Unpacker unpacker, String kind, String place) throws IOException {
        try {
            return new Unpacking(unpacker.over(packed), kind, place);
        } catch (IOException fault) {
            throw damage(fault, kind, place);
        }
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        try {
            return in.read(target, offset, length);
        } catch (IOException fault) {
            throw damage(fault, kind, place);
        }
    }

    static InputException damage(IOException fault, String kind, String place) throws IOException {
        if (fault instanceof StoredBytes.Failure) {
            throw fault;
        }
        String detail =
                fault instanceof EOFException || fault.getMessage() == null ? "" : " (" + fault.getMessage() + ")";
        return new InputException(
                place,
                "the " + kind + " data is cut off or damaged" + detail,
                "Copy or download the file again, or leave it out.");
    }
}
