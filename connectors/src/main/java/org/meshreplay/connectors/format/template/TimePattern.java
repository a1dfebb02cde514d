package org.meshreplay.connectors.format.template;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meshreplay.model.Internal;

/**
 * How a variable writes a time or a part of one, in the language of strftime with three additions: {@code %3N} is a
 * decimal fraction of so many digits, {@code %3n} the same without its leading zeros, and {@code %!} says that the
 * time is in UTC.
 *
 * @param isEnd whether it is when the request ended
 */
@Internal
public record TimePattern(String strftime, boolean isEnd) implements Serializable {
    static final String COMMON = "%d/%b/%Y:%H:%M:%S %z";

    private static final Pattern CONVERSION = Pattern.compile("%[-_0^#:]*([1-9]?)[EO]?(.)");
    private static final Map<String, String> COMPOSITES = Map.of(
            "T",
            "%H:%M:%S",
            "X",
            "%H:%M:%S",
            "R",
            "%H:%M",
            "r",
            "%I:%M:%S %p",
            "F",
            "%Y-%m-%d",
            "D",
            "%m/%d/%y",
            "x",
            "%m/%d/%y",
            "c",
            "%a %b %e %H:%M:%S %Y");

    /**
     * One byte to pass, or one conversion.
     *
     * @param conversion its letter, or 0 for the byte in {@code value}
     * @param value the digits of a fraction
     */
    record Step(char conversion, int value) {}

    List<Step> steps() {
        List<Step> steps = new ArrayList<>();
        Matcher matcher = CONVERSION.matcher(strftime);
        int at = 0;
        while (matcher.find()) {
            addText(strftime.substring(at, matcher.start()), steps);
            String letter = matcher.group(2);
            String composite = COMPOSITES.get(letter);
            if (composite != null) {
                steps.addAll(new TimePattern(composite, isEnd).steps());
            } else if (letter.equals("%") || letter.equals("t")) {
                addText(letter.equals("t") ? "\t" : "%", steps);
            } else {
                steps.add(new Step(
                        letter.charAt(0), matcher.group(1).isEmpty() ? 0 : Integer.parseInt(matcher.group(1))));
            }
            at = matcher.end();
        }
        addText(strftime.substring(at), steps);
        return steps;
    }

    /** Whether it tells the second, with its day and year. */
    boolean isWhole() {
        return has("s") || (has("Yy") && has("mbBh") && has("de") && has("HkIl") && has("M"));
    }

    /** The digits after the second's point. */
    int precision() {
        return steps().stream()
                .filter(step -> "Nn".indexOf(step.conversion) >= 0)
                .mapToInt(Step::value)
                .max()
                .orElse(0);
    }

    boolean has(String anyOfTheseConversions) {
        return steps().stream().anyMatch(step -> anyOfTheseConversions.indexOf(step.conversion) >= 0);
    }

    private static void addText(String text, List<Step> steps) {
        for (byte value : text.getBytes(UTF_8)) {
            steps.add(new Step((char) 0, value));
        }
    }
}
