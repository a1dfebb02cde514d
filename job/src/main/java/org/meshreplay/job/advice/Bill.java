package org.meshreplay.job.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.meshreplay.job.Prose;
import org.meshreplay.job.report.Briefing;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.model.option.Units;

/** A month under the advice, beside today's. */
record Bill(ScenarioResult advised, Scores scores) {
    private static final double DAY = 86_400;

    String sentence() {
        double today = scores.prices().totalOf(monthOf(scores.today()));
        double then = scores.prices().totalOf(monthOf(advised));
        return "At the prices below, a month costs " + Prices.spell(then) + " instead of " + Prices.spell(today) + ".";
    }

    Briefing.Section section() {
        Prices prices = scores.prices();
        Month today = monthOf(scores.today());
        Month then = monthOf(advised);
        List<String> items = List.of("origin requests", "origin bytes", "bytes between proxies", "cache space");
        List<String> rates = List.of(
                Prose.number(prices.originMillion()) + " a million",
                Prose.number(prices.originGb()) + " a GB",
                Prose.number(prices.peerGb()) + " a GB",
                Prose.number(prices.diskGb()) + " a GB");
        List<List<String>> rows = new ArrayList<>();
        for (int at = 0; at < items.size(); at++) {
            rows.add(row(
                    List.of(
                            items.get(at),
                            amountsIn(today).get(at),
                            amountsIn(then).get(at),
                            rates.get(at)),
                    prices.of(today).get(at),
                    prices.of(then).get(at)));
        }
        rows.add(row(List.of("in all", "", "", ""), prices.totalOf(today), prices.totalOf(then)));
        double seconds = Month.countedSeconds(advised, scores.lastTime());
        return new Briefing.Section(
                "What does a month cost?",
                List.of("These are 30 days at the trace's rate"
                        + (seconds < DAY ? ", of which it shows only " + Prose.number(seconds) + " seconds" : "")
                        + ". The --price flags take your own prices."),
                new Briefing.Table(
                        List.of("", "today", "advised", "price", "cost today", "cost advised", "change"), rows, false),
                List.of());
    }

    private static List<String> row(List<String> first, double today, double then) {
        return Stream.concat(
                        first.stream(),
                        Stream.of(
                                Prices.spell(today),
                                Prices.spell(then),
                                (then < today ? "-" : "+") + Prices.spell(Math.abs(then - today))))
                .toList();
    }

    private static List<String> amountsIn(Month month) {
        return List.of(
                Prose.number(month.originRequests()),
                Units.formatBytes(month.originBytes()),
                Units.formatBytes(month.peerBytes()),
                Units.formatBytes(month.diskBytes()));
    }

    private Month monthOf(ScenarioResult result) {
        return Month.of(result, scores.lastTime());
    }
}
