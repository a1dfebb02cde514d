package org.meshreplay.job.papers;

import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Folds what several seeds measured into one text, in which a number that varies is its range: "20.9–21.2%". */
final class Spread {
    /** A number as {@link org.meshreplay.job.Prose} writes it. A hyphen inside a word is no sign. */
    private static final Pattern NUMBER = Pattern.compile("(?:(?<!\\w)-)?\\d+(?:,\\d{3})*(?:\\.\\d+)?(?:e[-+]\\d+)?");

    private static final Comparator<String> BY_VALUE =
            Comparator.comparingDouble(number -> Double.parseDouble(number.replace(",", "")));

    private Spread() {}

    /** Texts that differ in more than their numbers are given one after the other. */
    static String of(List<String> texts) {
        if (texts.stream().map(Spread::words).distinct().count() > 1) {
            return String.join("; or ", texts.stream().distinct().toList());
        }
        List<List<String>> numbers = texts.stream()
                .map(text ->
                        NUMBER.matcher(text).results().map(MatchResult::group).toList())
                .toList();
        List<String> words = words(texts.get(0));
        StringBuilder folded = new StringBuilder(words.get(0));
        for (int place = 0; place < words.size() - 1; place++) {
            folded.append(range(numbers, place)).append(words.get(place + 1));
        }
        return folded.toString();
    }

    private static List<String> words(String text) {
        return List.of(NUMBER.split(text, -1));
    }

    private static String range(List<List<String>> numbers, int place) {
        List<String> rising =
                numbers.stream().map(each -> each.get(place)).sorted(BY_VALUE).toList();
        String least = rising.get(0);
        String most = rising.get(rising.size() - 1);
        return least.equals(most) ? least : least + (least.startsWith("-") ? " to " : "–") + most;
    }
}
