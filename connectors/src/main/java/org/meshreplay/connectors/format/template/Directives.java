package org.meshreplay.connectors.format.template;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes a format out of the configuration syntax around it. */
final class Directives {
    private static final Pattern ESCAPE = Pattern.compile("\\\\([\"'\\\\tnr ])");
    private static final Pattern CONTINUATION = Pattern.compile("\\\\[ \t]*\r?\n");

    private Directives() {}

    /** The words of a directive, without their quotes and with their backslashes undone. A comment ends its line. */
    static List<String> words(String directive) {
        return rawWords(directive).stream().map(Directives::unescaped).toList();
    }

    /** A format without a directive may still have the directive's quotes around it, or its backslashes. */
    static String bare(String format) {
        String joined = CONTINUATION.matcher(format).replaceAll("");
        boolean quoted = joined.startsWith("\"") || joined.startsWith("'");
        return unescaped(
                quoted && closingQuote(joined, 0) == joined.length() - 1
                        ? joined.substring(1, joined.length() - 1)
                        : joined);
    }

    static boolean startsWith(String text, String keywordPattern) {
        return Pattern.compile("(?i)(#.*\\s+)*(" + keywordPattern + ")\\s")
                .matcher(text)
                .lookingAt();
    }

    /** The word that a directive must have at this position. */
    static String word(List<String> words, int position) {
        if (position >= words.size()) {
            throw new IllegalArgumentException("the directive ends before its format");
        }
        return words.get(position);
    }

    private static String unescaped(String text) {
        return ESCAPE.matcher(text).replaceAll(escape -> switch (escape.group(1)) {
            case "t" -> "\t";
            case "n" -> "\n";
            case "r" -> "\r";
            default -> Matcher.quoteReplacement(escape.group(1));
        });
    }

    private static List<String> rawWords(String directive) {
        String text = CONTINUATION.matcher(directive).replaceAll("");
        List<String> words = new ArrayList<>();
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            int start = at;
            if (c == '#') {
                at = (text + "\n").indexOf('\n', at);
            } else if (c == '"' || c == '\'') {
                at = closingQuote(text, start);
                if (at == text.length()) {
                    throw new IllegalArgumentException("the quote at character " + (start + 1) + " is never closed");
                }
                words.add(text.substring(start + 1, at));
            } else if (!Character.isWhitespace(c)) {
                while (at < text.length() && !Character.isWhitespace(text.charAt(at))) {
                    at += text.charAt(at) == '\\' ? 2 : 1;
                }
                words.add(text.substring(start, Math.min(at, text.length())));
            }
        }
        return words;
    }

    private static int closingQuote(String text, int opening) {
        int at = opening + 1;
        while (at < text.length() && text.charAt(at) != text.charAt(opening)) {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        return Math.min(at, text.length());
    }
}
