package org.meshreplay.connectors.format.value;

import java.util.Locale;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.Internal;

/** Reads the parts of a request as many formats spell them: method, request line, host, query and client. */
public final class Requests {
    private static final byte[] NO_METHOD = {'-'};
    private static final int LONGEST_METHOD = 32;

    private Requests() {}

    /** Sets the method in upper case, and returns false if the text cannot be one. */
    public static boolean setMethod(byte[] bytes, int from, int to, Text method) {
        boolean lowerCase = false;
        for (int at = from; at < to; at++) {
            byte c = bytes[at];
            if (!Scan.isLetter(c) && c != '-' && c != '_') {
                return false;
            }
            lowerCase |= c >= 'a';
        }
        method.view(bytes, from, to);
        if (lowerCase) {
            method.set(method.toString().toUpperCase(Locale.ROOT));
        }
        return to - from <= LONGEST_METHOD;
    }

    /** Whether this is the method of a query between caches, by ICP or HTCP, which is no request. */
    @Internal
    public static boolean isBetweenCaches(Text method) {
        return Scan.startsWith(method, "ICP_") || Scan.startsWith(method, "HTCP_");
    }

    public static void setNoMethod(LogRecord into) {
        into.method.view(NO_METHOD, 0, 1);
    }

    /** Reads {@code GET /a HTTP/1.1}. Whatever else a client sent is a request with no method and no URL. */
    public static void setRequestLine(byte[] bytes, int from, int to, LogRecord into) {
        int methodEnd = Scan.find(bytes, from, to, ' ');
        int urlStart = Scan.skipBlanks(bytes, methodEnd, to);
        if (methodEnd == from || urlStart == to || !setMethod(bytes, from, methodEnd, into.method)) {
            setNoMethod(into);
            into.url.clear();
            return;
        }
        int end = trimmedEnd(bytes, urlStart, to);
        int lastWord = end;
        while (lastWord > urlStart && bytes[lastWord - 1] != ' ') {
            lastWord--;
        }
        boolean hasProtocol = lastWord > urlStart && Scan.startsWithWord(bytes, lastWord, end, "http/");
        into.url.view(bytes, urlStart, hasProtocol ? trimmedEnd(bytes, urlStart, lastWord) : end);
    }

    /** Puts the host before a URL that is only a path, in lower case and without a default port. */
    public static void addHost(byte[] bytes, int from, int to, Text url, Text scratch) {
        if (Scan.isAbsent(bytes, from, to) || !Scan.startsWith(url, "/")) {
            return;
        }
        int end = to;
        if (to - from > 3 && Scan.startsWith(bytes, to - 3, to, ":80")) {
            end -= 3;
        } else if (to - from > 4 && Scan.startsWith(bytes, to - 4, to, ":443")) {
            end -= 4;
        }
        scratch.clear();
        byte[] copy = scratch.append(bytes, from, end).bytes();
        for (int at = 0; at < end - from; at++) {
            copy[at] = (byte) Scan.lowerCase(copy[at]);
        }
        url.view(scratch.append(url));
    }

    /** The same for a request, which then knows that its URL starts with a host. */
    @Internal
    public static void addHost(byte[] bytes, int from, int to, LogRecord into, Text scratch) {
        into.urlStartsWithHost = !Scan.isAbsent(bytes, from, to) && Scan.startsWith(into.url, "/");
        addHost(bytes, from, to, into.url, scratch);
    }

    /** Adds a query that was logged apart, unless the URL has it already. */
    public static void addQuery(byte[] bytes, int from, int to, Text url) {
        if (!Scan.isAbsent(bytes, from, to) && !url.isEmpty() && !Scan.contains(url, "?")) {
            url.append('?').append(bytes, bytes[from] == '?' ? from + 1 : from, to);
        }
    }

    /** Sets the client without its port, which changes with every connection. */
    public static void setClient(byte[] bytes, int from, int to, Text client) {
        if (Scan.isAbsent(bytes, from, to)) {
            return;
        }
        client.view(bytes, from, to);
        int colon = Scan.find(bytes, from, to, ':');
        if (colon == to) {
            return;
        }
        if (bytes[from] == '[') {
            client.view(bytes, from + 1, Scan.find(bytes, from + 1, to, ']'));
        } else if (Numbers.digits(bytes, colon + 1, to) >= 0 && Scan.find(bytes, from, colon, '.') < colon) {
            client.view(bytes, from, colon);
        }
    }

    private static int trimmedEnd(byte[] bytes, int from, int to) {
        int end = to;
        while (end > from && bytes[end - 1] == ' ') {
            end--;
        }
        return end;
    }
}
