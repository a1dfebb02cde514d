package org.meshreplay.dist.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshreplay.dist.Product;

/** The reports of `calibrate` and `advise`, opened as files. */
class BriefingPageIT {
    @TempDir
    static Path folder;

    private static Browser browser;
    private static PageChecks page;

    @BeforeAll
    static void calibrateAndAdvise() throws Exception {
        browser = Browser.start(folder);
        page = new PageChecks(browser);
        // The caches keep everything, so a request is a hit if its proxy has had it before.
        Set<String> seen = new HashSet<>();
        Path trace = MarkupStudy.writeTrace(folder.resolve("trace.csv"), 0, 3_000);
        Files.write(
                trace,
                Files.readAllLines(trace).stream()
                        .map(line -> line.replace("<u>", "<u>/")
                                + (line.startsWith("time")
                                        ? ",cache_status"
                                        : seen.add(line.substring(line.indexOf(','))) ? ",MISS" : ",HIT"))
                        .toList());
        Product.run(folder, "calibrate", "--trace", "trace.csv", "--set", "cache.like=nginx");
        Product.run(folder, "advise", "calibration/fleet.yaml");
    }

    @AfterAll
    static void closeBrowser() throws IOException {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void theCalibrationSaysWhatItFoundAndHowWell() throws Exception {
        browser.emulate(1280, "light");
        browser.open(addressOf("calibration"));
        assertThat(browser.texts("h1").get(0)).startsWith("The log is explained by 4 nginx caches of at least");
        assertThat(page.paintedCharts()).startsWith("Replay and log, in the part that was checked");
        assertThat(browser.texts("#footing p"))
                .anyMatch(text -> text.startsWith("The log itself shows a hit ratio of"));
        page.isQuietAndAsksOnlyFor(addressOf("calibration"));
    }

    @Test
    void theAdviceOpensWithTheDecisionAndOutlivesItsRebuildingOnAPhone() throws Exception {
        Files.delete(folder.resolve("advice/report.html"));
        Product.run(folder, "report", "advice");
        browser.emulate(375, "dark");
        browser.open(addressOf("advice"));
        assertThat(browser.texts("h1").get(0)).startsWith("Use shard");
        assertThat(browser.texts("#briefing h2"))
                .startsWith("Does the replay match the log?")
                .contains("How large?", "Why do I miss?", "What if one fails?");
        assertThat(page.paintedCharts())
                .startsWith(
                        "Hit ratio by cache size",
                        "Origin bytes by cache size",
                        "The origin's requests by cause",
                        "The origin's bytes by cause",
                        "The origin when the busiest member fails");
        assertThat(browser.texts("#briefing td")).contains("example.com/<u>/");
        assertThat(browser.evaluate("return document.querySelectorAll('img, u').length")
                        .asInt())
                .isZero();
        assertThat(browser.evaluate("return document.documentElement.scrollWidth")
                        .asInt())
                .isLessThanOrEqualTo(375);
        page.isQuietAndAsksOnlyFor(addressOf("advice"));
    }

    private static String addressOf(String results) {
        return folder.resolve(results).resolve("report.html").toUri().toString();
    }
}
