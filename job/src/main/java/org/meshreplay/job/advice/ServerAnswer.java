package org.meshreplay.job.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.meshreplay.job.Prose;
import org.meshreplay.job.report.Briefing;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.sample.FleetStudy;
import org.meshreplay.job.sample.Server;
import org.meshreplay.model.option.Units;

/** The words and the table of the advice for nginx and Varnish. */
record ServerAnswer(Server server, Goal goal, Scores scores) {
    /** The decision, a sentence to a line. */
    List<String> of(ScenarioResult winner, boolean isToday, List<Tuning> tunings, List<Candidate> rivals) {
        List<String> sentences = new ArrayList<>();
        if (isToday) {
            sentences.add("Keep the fleet as it is.");
            sentences.add("No set-up that " + server.label() + " can run gains enough over today's, if you prefer "
                    + goal.best() + ".");
        } else {
            sentences.add("Use " + winner.name() + ".");
            sentences.add(inPlainWords(winner, tunings));
            sentences.add("The origin then sees " + atOrigin(winner) + " than today, and the hit ratio goes from "
                    + Prose.percent(scores.today().number("hit_ratio")) + " to "
                    + Prose.percent(winner.number("hit_ratio")) + ".");
            if (!winner.name().startsWith(FleetStudy.TODAY)) {
                sentences.add(Hardware.sentenceOn(winner));
            }
        }
        if (tunings.stream().anyMatch(Tuning::servesExpiredCopies)) {
            sentences.add("It serves an expired copy for "
                    + Prose.percent(winner.number("stale_served") / winner.number("requests")) + " of the requests.");
        }
        for (Candidate rival : rivals) {
            if (Hardware.hasParents(winner) && !Hardware.hasParents(rival.result())) {
                sentences.add("Without more hardware, the best is " + rival.name() + ", with "
                        + atOrigin(rival.result()) + ".");
            }
        }
        return sentences;
    }

    Briefing.Table table(List<ScenarioResult> results, List<String> remarks) {
        return new Briefing.Table(
                List.of("set-up", "hit ratio", "origin requests", "origin bytes", "cost a month", ""),
                IntStream.range(0, results.size())
                        .mapToObj(row -> rowOf(results.get(row), remarks.get(row)))
                        .toList(),
                true);
    }

    private static String inPlainWords(ScenarioResult winner, List<Tuning> tunings) {
        List<String> effects = new ArrayList<>(
                switch (winner.name().split(" ", 2)[0]) {
                    case "shard" -> List.of("divide the URLs between them");
                    case "shield" -> List.of("fetch through one shared parent");
                    case FleetStudy.TODAY -> List.<String>of();
                    default -> List.of("stand alone");
                });
        tunings.forEach(tuning -> effects.add(tuning.effect()));
        String last = effects.remove(effects.size() - 1);
        return "That is, the caches " + (effects.isEmpty() ? "" : String.join(", ", effects) + ", and ") + last + ".";
    }

    private static List<String> rowOf(ScenarioResult result, String remark) {
        return List.of(
                result.name(),
                Prose.percent(result.number("hit_ratio")),
                Prose.number(result.number("origin_requests")),
                Units.formatBytes(result.number("origin_bytes")),
                Prices.spell(result.number(Scores.MONTHLY_COST)),
                remark);
    }

    private String atOrigin(ScenarioResult result) {
        double requests = scores.shareOfToday(result, "origin_requests") - 1;
        double bytes = scores.shareOfToday(result, "origin_bytes") - 1;
        return Prose.percent(Math.abs(requests)) + (requests > 0 ? " more" : " fewer") + " requests and "
                + Prose.percent(Math.abs(bytes)) + (bytes > 0 ? " more" : " fewer") + " bytes";
    }
}
