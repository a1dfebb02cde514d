// Hits against overhead, with the scenarios that no other beats on both.

/** The best trade-offs of one set-up, from the cheapest on. A yardstick does not compete. */
function frontier(scenarios, cost) {
  const best = [];
  const rivals = scenarios.filter(({role}) => role !== 'YARDSTICK')
    .sort((a, b) => cost.of(a) - cost.of(b) || HIT_RATIO.of(b) - HIT_RATIO.of(a));
  for (const scenario of rivals) {
    const last = best.at(-1);
    const ties = last && HIT_RATIO.of(scenario) === HIT_RATIO.of(last) && cost.of(scenario) === cost.of(last);
    if (!last || ties || HIT_RATIO.of(scenario) > HIT_RATIO.of(last)) best.push(scenario);
  }
  return best;
}

function tradeOffsCard(run) {
  const scenarios = run.scenarios.filter(({row}) => row.requests > 0);
  const setUps = [...groupBy(scenarios, (scenario) => scenario.set_up).values()];
  const build = (cost) => {
    const frontiers = setUps.map((own) => frontier(own, cost));
    const best = new Set(frontiers.flat());
    // A logarithmic axis has no zero, so zero stands one step left of the least cost.
    const costs = scenarios.map(cost.of).filter((value) => value > 0);
    const powers = (costs.length ? costs : [1]).map(Math.log10);
    const zero = Math.floor(Math.min(...powers)) - 1;
    const place = (scenario) => [cost.of(scenario) > 0 ? Math.log10(cost.of(scenario)) : zero, HIT_RATIO.of(scenario)];
    const drawn = [...scenarios].sort((a, b) => selection.has(a) - selection.has(b));
    const mark = (scenario) => ({
      value: place(scenario),
      symbol: scenario.role === 'YARDSTICK' ? 'diamond' : 'circle',
      symbolSize: selection.has(scenario) ? 12 : best.has(scenario) ? 8 : 6,
      itemStyle: {color: selection.colourOf(scenario), opacity: 1, borderColor: colour('text'), borderWidth: best.has(scenario) ? 1.5 : 0},
    });
    return {
      note: `A ring marks a best trade-off: no scheme ${setUps.length > 1 ? 'in its set-up ' : ''}has more hits for less.`
        + (scenarios.some(({role}) => role === 'YARDSTICK') ? ' ◆ is a yardstick.' : ''),
      legend: legendOf(selection.of(run)),
      height: 230,
      option: {
        xAxis: xAxis('value', `${cost.label} (log scale)`, (power) => (power === zero ? '0' : cost.tick(10 ** power)), {
          min: zero, max: Math.ceil(Math.max(...powers)), interval: 1, label: {margin: 10},
        }),
        yAxis: measureAxis(HIT_RATIO, scenarios.map(HIT_RATIO.of), {label: {margin: 12}}),
        tooltip: tooltip('item', ({dataIndex}) => [
          drawn[dataIndex].name + (best.has(drawn[dataIndex]) ? ' (a best trade-off)' : ''),
          [HIT_RATIO, cost].map(({label, format, of}) => ({name: label, value: format(of(drawn[dataIndex]))})),
        ]),
        series: [
          {type: 'scatter', z: 3, data: drawn.map(mark)},
          ...frontiers.map((own) => lineSeries(own.map(place), colour('faint'), {
            z: 2, symbol: 'none', silent: true, lineStyle: {width: 1, type: 'dashed'},
          })),
        ],
      },
    };
  };
  return {id: 'trade-offs', title: 'Hits against overhead', choices: known([MESSAGES, CONTROL_BYTES, SUMMARY_BYTES], run), build};
}
