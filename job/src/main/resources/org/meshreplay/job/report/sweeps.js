// What each swept option does to hits and to cost. Scenarios that differ in that option alone form a line.

function sweepCards(run) {
  const options = new Set(run.scenarios.flatMap(({swept}) => Object.keys(swept)));
  return [...options].flatMap((option) => {
    const build = (shown) => sweepChart(run.scenarios.filter(({swept}) => option in swept), option, shown);
    return [
      {id: `gain ${option}`, title: `Hits by ${option}`, build,
        choices: [HIT_RATIO, BYTE_HIT_RATIO, ORIGIN_REQUESTS, ORIGIN_BYTES, REMOTE_HITS, FALSE_MISSES]},
      {id: `cost ${option}`, title: `Cost by ${option}`, choices: [MESSAGES, CONTROL_BYTES, FALSE_HITS, SUMMARY_BYTES, MEAN_RESPONSE], build},
    ];
  });
}

function sweepChart(scenarios, option, shown) {
  const values = [...new Set(scenarios.map(({swept}) => swept[option]))];
  if (values.every((value) => /^[\d.]+%?$/.test(value))) values.sort((a, b) => parseFloat(a) - parseFloat(b));
  const nameOf = ({family, swept}) =>
    [family, ...Object.entries(swept).filter(([key]) => key !== option).map((pair) => pair.join('='))].join(' ');
  const lines = [...groupBy(scenarios, nameOf)].map(([name, members]) => ({
    name,
    ticked: members.find((member) => selection.has(member)),
    data: values.map((value) => members.find(({swept}) => swept[option] === value)).map((one) => (one ? shown.of(one) : null)),
  }));
  const crowded = lines.length > COLOURS;
  lines.forEach((line, at) => {
    line.fill = crowded ? selection.colourOf(line.ticked ?? {}) : seriesColour(at);
    line.faint = crowded && !line.ticked;
  });
  return {
    note: crowded ? `${lines.length} mixes of the other settings; those of ticked scenarios are in colour.` : '',
    legend: lines.filter(({faint}) => !faint),
    height: 220,
    option: {
      xAxis: labelAxis(xAxis, option, values),
      yAxis: measureAxis(shown, scenarios.map(shown.of)),
      tooltip: tooltip('item', ({seriesIndex, dataIndex, value}) => [
        lines[seriesIndex].name,
        [{name: option, value: values[dataIndex]}, {name: shown.label, value: shown.format(value)}],
      ]),
      series: lines.map(({data, fill, faint}) => lineSeries(data, fill, {
        connectNulls: true,
        // A line through the names of schemes or policies would suggest an order that they do not have.
        lineStyle: {width: values.some((value) => /^\d/.test(value)) ? (faint ? 0.5 : 2) : 0},
        symbolSize: faint ? 4 : 8,
        z: faint ? 2 : 3,
      })),
    },
  };
}
