package org.meshreplay.job.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.meshreplay.job.Location;
import org.meshreplay.job.Prose;
import org.meshreplay.job.advice.Advice;
import org.meshreplay.job.advice.SquidConfig;
import org.meshreplay.job.advice.Trial;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.results.StagedFiles;
import org.meshreplay.model.option.Units;

/** Prints advice: the answer, the runners-up, and the lines for Squid, which also go to a file in {@code out}. */
record AdviceText(Terminal terminal, Location out) {
    static final String SQUID_FILE = "squid-peers.conf";
    private static final int MOST_SQUID_LINES = 40;

    void print(Advice advice) throws IOException {
        terminal.clearStatus();
        PrintWriter text = terminal.out();
        text.println();
        advice.answer().forEach(text::println);
        text.println();
        out.resolve(SQUID_FILE).delete();
        if (advice.alone().count("proxies") == 1) {
            return;
        }
        printShortlist(advice);
        text.println();
        Optional<Trial> forSquid = advice.bestForSquid();
        if (forSquid.isPresent()) {
            text.println(
                    forSquid.equals(advice.winner())
                            ? "In squid.conf:"
                            : "Squid cannot run that. The best that it can run within the limits is "
                                    + forSquid.get().result().name() + ":");
            printSquidLines(SquidConfig.linesFor(forSquid.get().result()));
        } else if (advice.winner().isPresent()) {
            text.println("Squid can run no set-up that meets the limits. It has icp, cache-digests and carp.");
        }
    }

    private void printShortlist(Advice advice) {
        TextTable table = new TextTable();
        table.add(List.of("", "hit", "hits", "messages", "bytes", "summaries", "mean"));
        table.add(List.of("set-up", "ratio", "lost", "/request", "/request", "/proxy", "response"));
        List<String> reasons = new ArrayList<>(List.of("", ""));
        for (Trial trial : advice.shortlist()) {
            ScenarioResult result = trial.result();
            long memory = result.count("summary_bytes_per_proxy");
            table.add(List.of(
                    result.name(),
                    Prose.percent(result.number("hit_ratio")),
                    trial.lostHits() > 0 ? Prose.percent(trial.lostHits()) : "-",
                    Prose.number(result.number("messages_per_request")),
                    Prose.number(result.number("control_bytes_per_request")),
                    memory == 0 ? "-" : Units.formatBytes((double) memory),
                    Prose.number(result.number("mean_response_ms")) + " ms"));
            reasons.add(advice.whyNot(trial));
        }
        StringWriter aligned = new StringWriter();
        table.print(new PrintWriter(aligned));
        List<String> rows = aligned.toString().lines().toList();
        for (int row = 0; row < rows.size(); row++) {
            terminal.out().println((rows.get(row) + "  " + reasons.get(row)).stripTrailing());
        }
    }

    private void printSquidLines(List<String> lines) throws IOException {
        StagedFiles files = new StagedFiles(out);
        files.addText(SQUID_FILE, file -> file.write(String.join("\n", lines) + "\n"));
        files.commit();
        PrintWriter text = terminal.out();
        text.println();
        lines.stream().limit(MOST_SQUID_LINES).forEach(line -> text.println("    " + line));
        text.println();
        text.println((lines.size() > MOST_SQUID_LINES ? "The rest of the " + lines.size() : "These") + " lines are in "
                + Terminal.printable(out.resolve(SQUID_FILE).toString()));
    }
}
