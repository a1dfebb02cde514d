package org.meshreplay.connectors.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.HexFormat;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.format.value.Utf8;
import org.meshreplay.connectors.record.Text;

/**
 * Carries a log's bytes through JSON unchanged. A byte that is not UTF-8 travels as a lone surrogate from U+DC80 on,
 * as in Python's {@code surrogateescape}, since nginx and others write such bytes into strings as they came.
 */
final class JsonText {
    static final int DEEPEST = 64;

    private static final int RAW_BYTES = 0xDC00;
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
            .build();

    private char[] chars = new char[0];

    JsonParser open(Text line) throws IOException {
        byte[] bytes = line.bytes();
        int to = line.end();
        if (chars.length < 2 * line.length()) {
            chars = new char[2 * line.length()];
        }
        int count = 0;
        for (int at = line.start(); at < to; at++) {
            byte c = bytes[at];
            chars[count++] = (char) (c >= 0 ? c : RAW_BYTES + (c & 0xFF));
            // nginx writes \x22 unless told to escape for JSON. That stays as it is written.
            if (c == '\\' && at + 1 < to && (bytes[at + 1] == 'x' || bytes[at + 1] == '\\')) {
                chars[count++] = '\\';
                at += bytes[at + 1] == '\\' ? 1 : 0;
            }
        }
        return JSON.createParser(chars, 0, count);
    }

    /** Appends the bytes of the parser's current name or value. */
    static Text append(Text out, JsonParser parser) throws IOException {
        char[] text = parser.getTextCharacters();
        int to = parser.getTextOffset() + parser.getTextLength();
        for (int at = out.appendWhileAscii(text, parser.getTextOffset(), to); at < to; at++) {
            char c = text[at];
            if (c < 0x80 || (c >= RAW_BYTES + 0x80 && c <= RAW_BYTES + 0xFF)) {
                out.append(c);
            } else {
                int length = Character.charCount(Character.codePointAt(text, at, to));
                byte[] encoded = new String(text, at, length).getBytes(UTF_8);
                out.append(encoded, 0, encoded.length);
                at += length - 1;
            }
        }
        return out;
    }

    static Text appendQuoted(Text out, Text text) {
        byte[] bytes = text.bytes();
        int copied = text.start();
        out.append('"');
        for (int at = copied; at < text.end(); ) {
            int c = bytes[at] & 0xFF;
            int length = Utf8.characterLength(bytes, at, text.end());
            if (length == 0 || c < ' ' || c == '"' || c == '\\') {
                out.append(bytes, copied, at)
                        .appendAscii("\\u")
                        .appendAscii(HexFormat.of().toHexDigits((char) (length == 0 ? RAW_BYTES + c : c)));
                copied = at + 1;
            }
            at += Math.max(1, length);
        }
        return out.append(bytes, copied, text.end()).append('"');
    }

    static Rejection rejection(IOException fault) {
        if (fault instanceof StreamConstraintsException) {
            return new Rejection(
                    "the JSON is nested deeper than " + DEEPEST + " levels, or has an overlong key or number");
        }
        if (fault instanceof JsonEOFException
                || String.valueOf(fault.getMessage()).startsWith("Unexpected end-of-input")) {
            return new Rejection("the JSON object is cut off");
        }
        boolean placed = fault instanceof JsonProcessingException syntax && syntax.getLocation() != null;
        return new Rejection("the JSON is malformed"
                + (placed
                        ? " near character "
                                + ((JsonProcessingException) fault)
                                        .getLocation()
                                        .getColumnNr()
                        : ""));
    }
}
