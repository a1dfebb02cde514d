package org.meshreplay.job.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.regex.Pattern;
import org.meshreplay.job.report.Briefing;

/** Prints a briefing, without its charts. */
final class BriefingText {
    private static final Pattern LINE = Pattern.compile("(.{1,116}|\\S+)(?: +|$)");

    private BriefingText() {}

    static void print(Briefing briefing, Terminal terminal) {
        terminal.clearStatus();
        PrintWriter out = terminal.out();
        out.println();
        printWrapped(List.of(briefing.headline()), out);
        printWrapped(briefing.sentences(), out);
        for (Briefing.Section section : briefing.sections()) {
            out.println();
            out.println("== " + section.title());
            printWrapped(section.sentences(), out);
            Briefing.Table table = section.table();
            if (table != null) {
                out.println();
                TextTable aligned = new TextTable(table.endsInRemark());
                aligned.add(table.header());
                table.rows().forEach(aligned::add);
                aligned.print(out);
            }
        }
        out.println();
    }

    private static void printWrapped(List<String> sentences, PrintWriter out) {
        sentences.forEach(sentence ->
                LINE.matcher(Terminal.printable(sentence)).results().forEach(line -> out.println(line.group(1))));
    }
}
