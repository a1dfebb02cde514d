package org.meshreplay.connectors.format.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meshreplay.model.InputException;

/**
 * Turns a JSON array of objects, Azure's {@code {"records": [...]}}, or objects spread over several lines, into one object per line. The line ends
 * taken out of an object follow it, so that it keeps the number of the line on which it starts.
 */
public final class JsonDocument extends InputStream {
    private static final Pattern RECORDS = Pattern.compile("\\s*+\"records\"\\s*+:\\s*+\\[");
    private static final int LONGEST_RECORDS = 64;
    private static final Pattern START = Pattern.compile(
            "(\u00ef\u00bb\u00bf)?\\s*+((//|```)[^\r\n]*+\\s*+)*+(\\[\\s*+(\\{|]\\s*$)|\\{([ \t]*+[\r\n]|" + RECORDS
                    + "))");

    private final InputStream in;
    private final String place;
    private int depth;
    private boolean inArray;
    private boolean inRecords;
    private boolean inString;
    private boolean escaped;
    private int owedLineEnds;
    private boolean objectJustEnded;
    private boolean lineIsOpen;
    private int previous;

    public JsonDocument(InputStream in, String place) {
        this.in = new BufferedInputStream(in);
        this.place = place;
    }

    /** Whether a file with these first bytes needs this treatment. */
    public static boolean startsWith(byte[] head) {
        return START.matcher(new String(head, ISO_8859_1)).lookingAt();
    }

    @Override
    public int read() throws IOException {
        if (depth == 0 && owedLineEnds > 0) {
            owedLineEnds--;
            return '\n';
        }
        int c = in.read();
        if (c < 0 && inArray) {
            throw new InputException(
                    place, "the JSON array is never closed, so the file is cut off or damaged", "Export it again.");
        }
        boolean endsLine = c == '\r' || (c == '\n' && previous != '\r');
        previous = c;
        return c < 0 ? c : depth == 0 ? betweenObjects(c, endsLine) : inObject(c, endsLine);
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        for (int count = 0; count < length; count++) {
            int c = read();
            if (c < 0) {
                return count == 0 ? -1 : count;
            }
            target[offset + count] = (byte) c;
        }
        return length;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private int betweenObjects(int c, boolean endsLine) throws IOException {
        if (c == '\r' || c == '\n') {
            // The line end after an object has been given already.
            boolean given = objectJustEnded;
            objectJustEnded = false;
            lineIsOpen = false;
            return endsLine && !given ? '\n' : ' ';
        }
        if (lineIsOpen) {
            return c;
        }
        if (c == '[' || c == ']' || c == ',') {
            inArray = c == ',' ? inArray : c == '[';
            return ' ';
        }
        if (passesRecordsWrapper(c)) {
            return ' ';
        }
        depth = c == '{' ? 1 : 0;
        // Anything else, such as a comment, is passed on to the end of its line.
        lineIsOpen = depth == 0 && c > ' ' && c < 0x80;
        return c;
    }

    private boolean passesRecordsWrapper(int c) throws IOException {
        if (c == '}' && inRecords && !inArray) {
            inRecords = false;
            return true;
        }
        if (c != '{' || inArray) {
            return false;
        }
        in.mark(LONGEST_RECORDS);
        Matcher wrapper = RECORDS.matcher(new String(in.readNBytes(LONGEST_RECORDS), ISO_8859_1));
        in.reset();
        inRecords = wrapper.lookingAt();
        if (inRecords) {
            in.skipNBytes(wrapper.end());
            owedLineEnds += (int)
                    wrapper.group().chars().filter(skipped -> skipped == '\n').count();
            inArray = true;
        }
        return inRecords;
    }

    private int inObject(int c, boolean endsLine) {
        if (c == '\r' || c == '\n') {
            owedLineEnds += endsLine ? 1 : 0;
            return ' ';
        }
        if (inString) {
            inString = escaped || c != '"';
            escaped = !escaped && c == '\\';
        } else if (c == '"') {
            inString = true;
        } else if (c == '{') {
            depth++;
        } else if (c == '}' && --depth == 0) {
            owedLineEnds++;
            objectJustEnded = true;
        }
        return c;
    }
}
