package org.meshreplay.dist.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What must hold of both the report and the live page. */
record PageChecks(Browser browser) {
    /** The rows of results.csv. No cell of {@link MarkupStudy}'s holds a comma or a quote of its own. */
    static List<Map<String, String>> resultsIn(Path out) throws IOException {
        return rows(Files.readAllLines(out.resolve("results.csv")).stream()
                .map(line -> List.of(line.replace("\"", "").split(",", -1)))
                .toList());
    }

    /** The table as it stands, by the columns' names in results.csv. */
    List<Map<String, String>> table() throws Exception {
        return rows(
                Browser.elements(browser.evaluate("""
                        return [...document.querySelectorAll('#results tr')].map(row => [...row.cells]
                            .map(cell => cell.dataset.column ?? (cell.querySelector('span') ?? cell).textContent))""")).map(Browser::strings).toList());
    }

    /** Checks the rounded table and then the unrounded one, and returns the columns of that. */
    Set<String> numbersEqual(Path out) throws Exception {
        List<Map<String, String>> expected = resultsIn(out);
        List<Map<String, String>> rounded = table();
        browser.click("#all-columns");
        List<Map<String, String>> exact = table();
        browser.click("#all-columns");
        assertThat(exact).hasSameSizeAs(expected);
        for (int at = 0; at < expected.size(); at++) {
            Map<String, String> row = expected.get(at);
            exact.get(at)
                    .forEach((column, shown) ->
                            assertThat(plain(shown)).as(column).isEqualTo(plain(row.get(column))));
            assertRounds(rounded.get(at).get("hit_ratio"), 100 * number(row, "hit_ratio"));
            assertRounds(rounded.get(at).get("false_hits"), 100 * number(row, "false_hits") / number(row, "requests"));
            assertRounds(rounded.get(at).get("messages_per_request"), number(row, "messages_per_request"));
        }
        return exact.get(0).keySet();
    }

    /** The ids of the charts that have something painted on them. */
    List<String> paintedCharts() throws Exception {
        return Browser.strings(browser.evaluate("""
                return [...document.querySelectorAll('[data-chart]')].filter(card => {
                    const canvas = card.querySelector('canvas');
                    return canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(byte => byte);
                }).map(card => card.dataset.chart)"""));
    }

    /** Opens the tooltip of each point of a chart's series, and returns their texts. */
    List<String> tooltips(String chart, int series) throws Exception {
        return Browser.strings(browser.evaluate("""
                const [id, seriesIndex] = arguments;
                const canvas = document.querySelector(`[data-chart="${id}"] .canvas`);
                const chart = echarts.getInstanceByDom(canvas);
                return chart.getOption().series[seriesIndex].data.map((_, dataIndex) => {
                    chart.dispatchAction({type: 'showTip', seriesIndex, dataIndex});
                    return canvas.querySelector('.tip')?.textContent ?? '';
                })""", chart, series));
    }

    void markupStaysText() throws Exception {
        assertThat(browser.texts("#results tbody th span")).contains(MarkupStudy.SCENARIO);
        assertThat(browser.texts("[data-chart=timeline] .legend span")).contains(MarkupStudy.SCENARIO);
        for (String chart : List.of("shares", "trade-offs", "timeline")) {
            assertThat(tooltips(chart, 0)).as(chart).anyMatch(text -> text.contains(MarkupStudy.SCENARIO));
        }
        assertThat(browser.evaluate("return document.querySelectorAll('img, u, marquee, script').length")
                        .asInt())
                .as("the page's own three scripts, and nothing from a name")
                .isEqualTo(3);
        assertThat(browser.evaluate("return 'obeyed' in window").asBoolean()).isFalse();
    }

    void isQuietAndAsksOnlyFor(String address) throws Exception {
        assertThat(browser.complaints()).isEmpty();
        assertThat(browser.requests()).isNotEmpty().allMatch(url -> url.startsWith(address));
    }

    static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    private static void assertRounds(String shown, double exact) {
        assertThat(Double.parseDouble(shown.replace("%", ""))).isBetween(exact - 0.0051, exact + 0.0051);
    }

    private static String plain(String cell) {
        return cell.matches("[\\d.]+")
                ? new BigDecimal(cell).stripTrailingZeros().toPlainString()
                : cell.replace("–", "");
    }

    private static List<Map<String, String>> rows(List<List<String>> lines) {
        List<String> header = lines.get(0);
        return lines.stream()
                .skip(1)
                .map(cells ->
                        IntStream.range(0, header.size()).boxed().collect(Collectors.toMap(header::get, cells::get)))
                .toList();
    }
}
