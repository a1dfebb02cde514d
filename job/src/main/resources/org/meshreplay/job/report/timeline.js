// The ticked scenarios over the time of the trace.

const DAY = 86400;
const ROUND_SECONDS = [
  0.001, 0.01, 0.1, 1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 10800, 21600, 43200,
  ...[1, 2, 4, 7, 14, 28, 56, 91, 182, 365, 730, 1825, 3650].map((days) => days * DAY),
];

function timelineCard(run) {
  const {window, step, starts} = run.timeline;
  const scenarios = selection.of(run);
  const dense = starts.length > 60;
  const build = (shown, width) => ({
    note: `A point for every ${duration(step)}${step > window ? `, merged from windows of ${duration(window)}` : ''}`
      + `, from ${date(starts[0])} UTC.`,
    legend: legendOf(scenarios),
    option: {
      grid: {left: 8, right: 36, top: 36, bottom: 8, containLabel: true},
      xAxis: timeAxis(starts[0], starts.at(-1), width),
      yAxis: measureAxis(shown, scenarios.flatMap(({timeline}) => timeline[shown.key])),
      tooltip: tooltip('axis', (points) => [
        `From ${date(points[0].value[0])}`,
        points.map(({seriesIndex, value, color}) =>
          ({name: scenarios[seriesIndex].name, fill: color, value: shown.format(value[1])})),
      ]),
      series: scenarios.map((scenario) => lineSeries(
        withGaps(scenario.timeline[shown.key], run.timeline),
        selection.colourOf(scenario),
        {symbolSize: dense ? 2 : 5, lineStyle: {width: dense ? 1.25 : 2}})),
    },
  });
  const choices = [HIT_RATIO, MESSAGES, CONTROL_BYTES, MEAN_RESPONSE];
  return {id: 'timeline', title: 'Over time', wide: true, choices, build};
}

/** Ticks at round times, each with as much of its date as tells it from the others. */
function timeAxis(first, last, width) {
  const interval = ROUND_SECONDS.find((seconds) => (last - first) / seconds <= width / 95) ?? last - first;
  const [from, to] = interval >= DAY ? [0, 10] : last - first > DAY ? [5, 16] : interval >= 60 ? [11, 16] : [11, 19];
  return xAxis('value', '', (seconds) => date(seconds).slice(from, to), {
    interval,
    min: first - (first % Math.min(interval, DAY)),
    max: last,
    label: {showMaxLabel: false},
    splitLine: {show: false},
  });
}

/** Breaks the line where the trace has no requests. */
function withGaps(values, {step, starts}) {
  return starts.flatMap((start, at) => {
    const point = [start, values[at]];
    return starts[at + 1] - start > 1.5 * step ? [point, [start + step, null]] : [point];
  });
}
