// What the grids of nodes share: the choice of a scenario, and the heat map.

/** A card for the scenarios that have the grid `key`, which opens on the one that the answer names. */
function gridCard(run, key, title, chart) {
  const choices = run.scenarios.filter((scenario) => scenario[key]).map((scenario) => ({label: scenario.name, scenario}));
  const first = Math.max(0, choices.findIndex(({label}) => label === run.answer.named[0]));
  return {id: key, title, choices, first, build: ({scenario}, width) => chart(scenario, width)};
}

const mergedNote = ({merged}) => (merged ? ' Several proxies share each row and column.' : '');

/** `values` are by row and then by column. `name` writes one, and `describe` gives a cell's tooltip. */
function heatMap({labels, merged}, values, width, {axes, name, describe}) {
  const cells = values.flatMap((own, row) => own.map((value, column) => [column, row, value])).filter((cell) => cell[2] > 0);
  const most = Math.max(...cells.map((cell) => cell[2]));
  const ticks = labels.map((label) => shortened(merged ? label.replace(/ … .*/, '…') : label, Math.min(18, width / 22)));
  return {
    grid: {left: 8, right: 8, top: 30, bottom: 34, containLabel: true},
    xAxis: labelAxis(xAxis, '', ticks, {label: {rotate: ticks.join('').length * 11 > width ? 90 : 0}}),
    yAxis: labelAxis(axis, axes, ticks.slice(0, values.length), {inverse: true, nameLocation: 'start', nameGap: 8}),
    visualMap: {
      min: 0,
      max: most,
      text: [name(most), '0'],
      orient: 'horizontal',
      left: 'center',
      itemWidth: 10,
      hoverLink: false,
      textStyle: {color: colour('muted')},
      inRange: {color: [colour('heat-low'), colour('heat-high')]},
    },
    tooltip: tooltip('item', ({value: [column, row, value]}) => [name(value), describe(row, column)]),
    series: [{type: 'heatmap', data: cells, progressive: 0, itemStyle: {borderColor: colour('panel'), borderWidth: 0.5}}],
  };
}
