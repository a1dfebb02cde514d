package org.meshreplay.dist.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshreplay.dist.Product;
import org.meshreplay.job.Location;
import org.meshreplay.job.report.PaperReport;
import org.meshreplay.job.results.Results;

/** The report of a real run, opened as a file. */
class ReportPageIT {
    @TempDir
    static Path folder;

    private static Browser browser;
    private static PageChecks page;
    private static Path out;

    @BeforeAll
    static void runStudy() throws Exception {
        browser = Browser.start(folder);
        page = new PageChecks(browser);
        Path trace = MarkupStudy.writeTrace(folder.resolve("trace.csv"), 0, 3_000);
        Files.writeString(trace, MarkupStudy.REJECTED + ",p1,http://example.com/,1\n", StandardOpenOption.APPEND);
        MarkupStudy.write(folder.resolve("study.yaml"), "files: [trace.csv]", "");
        Product.run(folder, "run", "study.yaml", "--out", "out");
        out = folder.resolve("out");
    }

    @AfterAll
    static void closeBrowser() throws IOException {
        if (browser != null) {
            browser.close();
        }
    }

    @BeforeEach
    void open() throws Exception {
        browser.emulate(1280, "light");
        browser.open(addressOf(out));
    }

    @Test
    void drawsEveryChartOfflineWithTheNumbersOfResultsCsv() throws Exception {
        assertThat(browser.texts("h1")).singleElement().asString().startsWith("Sharing pays here");
        assertThat(page.paintedCharts())
                .containsExactly(
                        "shares",
                        "trade-offs",
                        "gain load-factor",
                        "cost load-factor",
                        "timeline",
                        "response-times",
                        "served",
                        "traffic");
        assertThat(page.numbersEqual(out))
                .isEqualTo(PageChecks.resultsIn(out).get(0).keySet());
        page.isQuietAndAsksOnlyFor(addressOf(out));
    }

    @Test
    void namesMadeOfMarkupShowAsText() throws Exception {
        page.markupStaysText();
        assertThat(page.tooltips("served", 0)).anyMatch(text -> text.contains("Server" + MarkupStudy.PROXY));
        assertThat(page.tooltips("traffic", 0)).anyMatch(text -> text.contains("Receiver" + MarkupStudy.PROXY));
        assertThat(page.tooltips("response-times", 0)).anyMatch(text -> text.contains(MarkupStudy.SCENARIO));
        assertThat(browser.texts("#sentences p").get(0)).contains(MarkupStudy.SCENARIO);
        assertThat(browser.texts("#profile").get(0)).contains(MarkupStudy.REJECTED);
        assertThat(browser.texts("#study pre").get(0)).contains(MarkupStudy.PROXY);
        page.isQuietAndAsksOnlyFor(addressOf(out));
    }

    @Test
    void thePolicyRefusesAScriptThatIsNotThePages() throws Exception {
        browser.evaluate(
                "document.body.append(Object.assign(document.createElement('script'), {textContent: 'window.obeyed = 1'}))");
        assertThat(browser.evaluate("return 'obeyed' in window").asBoolean()).isFalse();
        assertThat(browser.complaints()).anyMatch(message -> message.contains("Content Security Policy"));
    }

    @Test
    void theTableSortsBothWaysAndChoosesTheLines() throws Exception {
        browser.click("[data-column=hit_ratio] button");
        assertThat(hitRatios()).isSortedAccordingTo(Comparator.reverseOrder());
        browser.click("[data-column=hit_ratio] button");
        assertThat(hitRatios()).isSorted().hasSize(6);
        browser.click("#results [value=alone]");
        assertThat(browser.texts("[data-chart=timeline] .legend span"))
                .hasSize(5)
                .doesNotContain("alone");
    }

    @Test
    void marksExactlyTheTradeOffsThatNothingBeats() throws Exception {
        List<Map<String, String>> rivals = PageChecks.resultsIn(out).stream()
                .filter(row -> !row.get("scheme").equals("global"))
                .toList();
        List<String> unbeaten = rivals.stream()
                .filter(row -> rivals.stream().noneMatch(other -> beats(other, row)))
                .map(row -> row.get("scenario"))
                .toList();
        String mark = " (a best trade-off)";
        assertThat(page.tooltips("trade-offs", 0).stream()
                        .filter(text -> text.contains(mark))
                        .map(text -> text.substring(0, text.indexOf(mark))))
                .containsExactlyInAnyOrderElementsOf(unbeaten)
                .hasSizeLessThan(rivals.size());
    }

    @Test
    void fitsAPhoneInTheDark() throws Exception {
        String background = "return getComputedStyle(document.body).backgroundColor";
        String light = browser.evaluate(background).asText();
        browser.emulate(375, "dark");
        browser.open(addressOf(out));
        assertThat(browser.evaluate(background).asText()).isNotEqualTo(light);
        assertThat(browser.evaluate("return document.documentElement.scrollWidth")
                        .asInt())
                .isLessThanOrEqualTo(375);
        assertThat(page.paintedCharts()).hasSize(8);
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void aPapersClaimsHeadTheReportAndOutliveItsRebuilding() throws Exception {
        Path copy = Files.createDirectory(folder.resolve("paper"));
        Files.copy(out.resolve(Results.FILE), copy.resolve(Results.FILE));
        PaperReport.Claim claim = new PaperReport.Claim(
                "Fig. 2", MarkupStudy.PROXY, "25%", "3%", PaperReport.Verdict.DOES_NOT_HOLD, "Another trace.");
        List<PaperReport.Series> series =
                List.of(new PaperReport.Series(MarkupStudy.SCENARIO, Arrays.asList(0.0, null, 20.0, 3.0)));
        List<PaperReport.Figure> figures = Stream.of(PaperReport.Kind.values())
                .map(kind ->
                        new PaperReport.Figure("A figure", kind, "x", "y", true, List.of("a", "b", "c", "d"), series))
                .toList();
        PaperReport.attach(
                Location.of(copy.toString()),
                new PaperReport("A paper", "Its citation", List.of("A note"), List.of(claim), figures));
        Files.delete(copy.resolve("report.html"));
        Product.run(folder, "report", "paper");

        browser.open(addressOf(copy));
        assertThat(browser.texts("h1").get(0)).isEqualTo("A paper");
        assertThat(browser.texts("#claims td"))
                .containsExactly(MarkupStudy.PROXY + "Fig. 2", "25%", "3%", "✗ Does not holdAnother trace.");
        assertThat(page.paintedCharts()).startsWith("figure 0", "figure 1", "shares");
        assertThat(page.tooltips("figure 0", 0)).contains("x: c" + MarkupStudy.SCENARIO + "20");
        page.markupStaysText();
        page.isQuietAndAsksOnlyFor(addressOf(copy));
    }

    private static boolean beats(Map<String, String> one, Map<String, String> other) {
        double gain = PageChecks.number(one, "hit_ratio") - PageChecks.number(other, "hit_ratio");
        double saving =
                PageChecks.number(other, "messages_per_request") - PageChecks.number(one, "messages_per_request");
        return gain >= 0 && saving >= 0 && gain + saving > 0;
    }

    private static List<Double> hitRatios() throws Exception {
        return page.table().stream()
                .map(row -> Double.valueOf(row.get("hit_ratio").replace("%", "")))
                .toList();
    }

    private static String addressOf(Path results) {
        return results.resolve("report.html").toUri().toString();
    }
}
