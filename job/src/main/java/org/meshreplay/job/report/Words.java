package org.meshreplay.job.report;

import java.util.Locale;
import org.meshreplay.job.results.ScenarioResult;

/** Numbers and names as they stand in a sentence. */
final class Words {
    private Words() {}

    static String name(ScenarioResult scenario) {
        return "“" + scenario.name() + "”";
    }

    static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }

    static String hitRatio(ScenarioResult scenario) {
        return percent(SetUp.hitRatio(scenario));
    }

    static String count(long number, String one, String many) {
        return String.format(Locale.ROOT, "%,d %s", number, number == 1 ? one : many);
    }

    static String cost(ScenarioResult scenario) {
        return number(scenario.number("messages_per_request")) + " messages and "
                + number(scenario.number("control_bytes_per_request")) + " control bytes a request";
    }

    static String number(double value) {
        return String.format(
                Locale.ROOT,
                value == 0 || value >= 100 ? "%,.0f" : value >= 10 ? "%.1f" : value >= 0.1 ? "%.2f" : "%.4f",
                value);
    }
}
