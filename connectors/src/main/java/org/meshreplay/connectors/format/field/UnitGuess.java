package org.meshreplay.connectors.format.field;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.meshreplay.connectors.format.field.Meaning.Trait;
import org.meshreplay.connectors.format.line.Evidence;
import org.meshreplay.model.option.Units;

/** Tells the likely unit of a response time whose name does not say it. The reader then says that it guessed. */
final class UnitGuess {
    private static final Pattern PLAIN_NUMBER = Pattern.compile("\\d{1,18}(\\.\\d{1,18})?");
    /** Nine in ten requests of a working cache take less. */
    private static final double SLOW_MICROS = 10 * Units.SECOND;

    private UnitGuess() {}

    static void see(String field, String value, Evidence evidence) {
        if (PLAIN_NUMBER.matcher(value).matches()) {
            evidence.noteNumber(field, Double.parseDouble(value));
            evidence.vote(field + " has fractions", value.contains("."));
        }
    }

    /** The largest unit in which few requests are slow. Nobody logs whole seconds under such a name. */
    static Trait of(String field, Evidence evidence) {
        List<Double> sorted = evidence.numbersOf(field).stream().sorted().toList();
        if (sorted.isEmpty() || !evidence.isClosed()) {
            return Trait.ANY_UNIT;
        }
        double high = sorted.get((sorted.size() - 1) * 9 / 10);
        boolean fractions = evidence.supports(field + " has fractions", false)
                || sorted.stream().anyMatch(value -> value % 1 != 0);
        return Stream.of(Trait.SECONDS, Trait.MILLIS, Trait.MICROS)
                .filter(unit ->
                        (fractions || unit != Trait.SECONDS) && high * Math.pow(10, unit.exponent) < SLOW_MICROS)
                .findFirst()
                .orElse(Trait.NANOS);
    }
}
