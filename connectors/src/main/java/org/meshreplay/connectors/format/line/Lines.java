package org.meshreplay.connectors.format.line;

import java.io.IOException;
import java.io.InputStream;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;

/** Cuts a stream into lines that end in LF, CRLF or CR, inside one small buffer that grows only for a long line. */
public final class Lines {
    /** The longest line that is read, in bytes. */
    public static final int LONGEST = 1 << 20;

    private static final int BUFFER_SIZE = 16 << 10;

    private final InputStream in;
    private final String place;
    private final Text line = new Text();
    private byte[] buffer = new byte[BUFFER_SIZE];
    private int limit;
    private boolean ended;
    private boolean holding = true;
    private int start;
    private int position;
    private long passed;
    private long number;

    /** Keeps all that it reads until {@link #rewind}. */
    public Lines(InputStream in, String place) {
        this.in = in;
        this.place = place;
    }

    public boolean next() throws IOException {
        start = position;
        number = passed + 1;
        return scan();
    }

    /** Takes the following line into the current one, with the line end between them. */
    public boolean extend() throws IOException {
        return position - start < LONGEST / 2 && scan();
    }

    /** Undoes every {@link #extend} of the current line. */
    public void retract() throws IOException {
        position = start;
        passed = number - 1;
        scan();
    }

    /** Goes back to the first line, and goes on keeping what it reads. */
    @Internal
    public void restart() {
        position = 0;
        passed = 0;
        number = 0;
    }

    /** Goes back to the first line for the last time. */
    public void rewind() {
        holding = false;
        restart();
    }

    /** The current line without its padding. */
    public Text line() {
        return line;
    }

    public long number() {
        return number;
    }

    /** How many bytes are kept for {@link #rewind}. */
    public int held() {
        return position;
    }

    /** Points {@code line} at these bytes, less the blanks, NULs, byte-order marks and line ends around them. */
    public static void trim(byte[] bytes, int from, int to, Text line) {
        int first = from;
        int last = to;
        while (first < last && (isPadding(bytes[first]) || isByteOrderMark(bytes, first, last))) {
            first += bytes[first] < 0 ? 3 : 1;
        }
        while (last > first && isPadding(bytes[last - 1])) {
            last--;
        }
        line.view(bytes, first, Scan.skipBlanks(bytes, first, last) == last ? first : last);
    }

    /** Whether a line is a comment, or the fence around text copied from Markdown. */
    public static boolean isComment(Text line) {
        return Scan.startsWith(line, "#") || Scan.startsWith(line, "//") || Scan.startsWith(line, "```");
    }

    /** Tabs stay, since they may stand around empty cells. 0x1A is the end-of-file mark of DOS. */
    private static boolean isPadding(byte c) {
        return c <= ' ' && (c == ' ' || c == 0 || c == '\r' || c == '\n' || c == 0x1A);
    }

    private static boolean isByteOrderMark(byte[] bytes, int at, int to) {
        return bytes[at] == (byte) 0xEF && at + 2 < to && bytes[at + 1] == (byte) 0xBB && bytes[at + 2] == (byte) 0xBF;
    }

    private boolean scan() throws IOException {
        int end = Scan.findEither(buffer, position, limit, '\n', '\r');
        // One byte of look-ahead tells CR from CRLF.
        while (end + 1 >= limit && !ended) {
            refuseIfLong(end);
            end -= refill();
            end = Scan.findEither(buffer, end, limit, '\n', '\r');
        }
        if (position == limit) {
            return false;
        }
        refuseIfLong(end);
        position =
                Math.min(limit, end + 1 < limit && buffer[end] == '\r' && buffer[end + 1] == '\n' ? end + 2 : end + 1);
        passed++;
        trim(buffer, start, end, line);
        return true;
    }

    private void refuseIfLong(int end) {
        if (end - position > LONGEST) {
            throw new InputException(
                    place + ":" + (passed + 1),
                    "the line is longer than the limit of 1 MiB",
                    "Check that the file is a log with one request per line, or remove the line.");
        }
    }

    /** Reads more, and returns how far the content moved towards the buffer's start. */
    private int refill() throws IOException {
        int shift = holding ? 0 : start;
        int kept = limit - shift;
        int size = kept == buffer.length ? 2 * kept : kept < BUFFER_SIZE / 2 ? BUFFER_SIZE : buffer.length;
        byte[] target = size == buffer.length ? buffer : new byte[size];
        System.arraycopy(buffer, shift, target, 0, kept);
        buffer = target;
        start -= shift;
        position -= shift;
        int count = in.read(buffer, kept, size - kept);
        ended = count < 0;
        limit = kept + Math.max(0, count);
        return shift;
    }
}
