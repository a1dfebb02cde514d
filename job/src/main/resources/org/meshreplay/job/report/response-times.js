// The cumulative distribution of the ticked scenarios' response times.

function responseTimesCard(run) {
  const scenarios = selection.of(run).filter((scenario) => scenario.response_times.ms.length > 0);
  const curves = scenarios.map((scenario) => scenario.response_times);
  const logarithmic = curves.every(({ms}) => ms[0] > 0);
  const slowest = Math.max(...curves.map(({ms}) => ms.at(-1)));
  const shareWithin = ({ms, share}, limit) => share[ms.findLastIndex((time) => time <= limit)] ?? 0;
  const build = () => ({
    note: 'The share of requests answered within each time, on the study’s network. Higher and further left is faster.',
    legend: legendOf(scenarios),
    option: {
      xAxis: xAxis(logarithmic ? 'log' : 'value', `Response time${logarithmic ? ' (log scale)' : ''}`, MEAN_RESPONSE.tick),
      yAxis: axis('value', 'Requests', briefPercent, {min: 0, max: 1}),
      tooltip: tooltip('axis', ([{value: [limit]}]) => [
        `Within ${brief(limit)} ms`,
        legendOf(scenarios).map((entry, at) => ({...entry, value: percent(shareWithin(curves[at], limit))})),
      ]),
      series: curves.map(({ms, share}, at) => lineSeries(
        [[ms[0], 0], ...ms.map((time, point) => [time, share[point]]), [slowest, 1]],
        selection.colourOf(scenarios[at]),
        {step: 'end', showSymbol: false})),
    },
  });
  return {id: 'response-times', title: 'Response times', build};
}
