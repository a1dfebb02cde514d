// Who served whom: a grid of one scenario's remote hits.

function servedCard(run) {
  const choices = run.scenarios.filter(({served}) => served).map((scenario) => ({label: scenario.name, scenario}));
  const first = Math.max(0, choices.findIndex(({label}) => label === run.answer.named[0]));
  return {id: 'served', title: 'Who served whom', choices, first, build: ({scenario}, width) => servedChart(scenario, width)};
}

function servedChart({name, row, served}, width) {
  const {labels, askers, hits, merged} = served;
  const cells = hits.flatMap((own, asker) => own.map((count, server) => [server, asker, count])).filter((cell) => cell[2] > 0);
  const most = Math.max(...cells.map((cell) => cell[2]));
  const ticks = labels.map((label) => shortened(merged ? label.replace(/ … .*/, '…') : label, Math.min(18, width / 22)));
  return {
    note: `Remote hits with “${name}”.${merged ? ' Several proxies share each row and column.' : ''} The busiest server, `
      + `“${served.busiest}”, served ${percent(served.busiest_hits / row.remote_hits)} of them.`,
    height: 340,
    option: {
      grid: {left: 8, right: 8, top: 30, bottom: 34, containLabel: true},
      xAxis: labelAxis(xAxis, '', ticks, {label: {rotate: ticks.join('').length * 11 > width ? 90 : 0}}),
      yAxis: labelAxis(axis, 'Asker (row) and server (column)', ticks.slice(0, askers), {inverse: true, nameLocation: 'start', nameGap: 8}),
      visualMap: {
        min: 0,
        max: most,
        text: [counted(most, 'hit', 'hits'), '0'],
        orient: 'horizontal',
        left: 'center',
        itemWidth: 10,
        hoverLink: false,
        textStyle: {color: colour('muted')},
        inRange: {color: [colour('heat-low'), colour('heat-high')]},
      },
      tooltip: tooltip('item', ({value: [server, asker, count]}) => [
        counted(count, 'remote hit', 'remote hits'),
        [{name: 'Asker', value: labels[asker]}, {name: 'Server', value: labels[server]}],
      ]),
      series: [{type: 'heatmap', data: cells, progressive: 0, itemStyle: {borderColor: colour('panel'), borderWidth: 0.5}}],
    },
  };
}
