package org.meshreplay.job.report;

/** The most that a chart keeps of each scenario. The more scenarios share the page, the less each gets. */
record Detail(int windows, int responseTimes, int parties) {
    static Detail forScenarios(int scenarios) {
        int count = Math.max(1, scenarios);
        return new Detail(
                between(30, 24_000 / count, 400),
                between(20, 10_000 / count, 200),
                between(8, (int) Math.sqrt(60_000.0 / count), 40));
    }

    private static int between(int least, int value, int most) {
        return Math.max(least, Math.min(value, most));
    }
}
