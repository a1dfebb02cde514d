// A paper's claims beside our measurements, and its figures redrawn from our data.

const VERDICTS = {HOLDS: '✓ Holds', PARTLY: '≈ Partly', DOES_NOT_HOLD: '✗ Does not hold', NOT_MEASURED: '– Not measured'};

function drawPaper(paper) {
  $('#paper').hidden = !paper;
  if (!paper) return;
  $('#paper-title').textContent = paper.title;
  $('#citation').textContent = paper.citation;
  $('#paper-notes').replaceChildren(...paragraphs(paper.notes));
  $('#claims tbody').replaceChildren(...paper.claims.map(claimRow));
  showCards($('#figures'), paper.figures.map((figure, at) =>
    ({id: `figure ${at}`, title: figure.title, build: (_, width) => figureChart(figure, width)})));
}

function claimRow({source, statement, paper, measured, verdict, reason}) {
  const note = (text) => element('span', {className: 'note'}, text);
  const labelled = (label, text) => {
    const cell = element('td', {}, text);
    cell.dataset.label = label;
    return cell;
  };
  const mark = element('b', {className: verdict.toLowerCase().replaceAll('_', '-')}, VERDICTS[verdict]);
  return element('tr', {},
    element('td', {}, statement, note(source)),
    labelled('The paper', paper),
    labelled('Measured here', measured),
    element('td', {}, mark, note(reason)));
}

function figureChart(figure, width) {
  const labels = figure.x_values;
  const bars = figure.kind === 'BARS';
  const legend = figure.series.map(({name}, at) => ({name, fill: seriesColour(at)}));
  const values = figure.series.flatMap((series) => series.values).filter(Number.isFinite);
  const crowded = Math.max(...labels.map(({length}) => length)) * labels.length * 7 > width - 80;
  // The library's logarithmic axis would hang bars below 1 downwards, so heights are powers of ten above a floor.
  const floor = Math.ceil(Math.log10(Math.min(...values.filter((value) => value > 0)))) - 1;
  const height = (value) => (!figure.log_y ? value : value > 0 ? Math.log10(value) - floor : null);
  const written = (value) => (Number.isFinite(value) ? brief(value) : '–');
  return {
    legend,
    note: figure.log_y && values.some((value) => value <= 0) ? 'Zero is left out, since the axis is logarithmic.' : '',
    height: bars && crowded ? 340 : 270,
    option: {
      xAxis: labelAxis(xAxis, bars && crowded ? '' : figure.x_label, labels.map((label) => shortened(label, 26)), {
        label: bars ? {interval: 0, hideOverlap: false, rotate: crowded ? 40 : 0} : {},
      }),
      yAxis: figure.log_y
        ? axis('value', `${figure.y_label} (log scale)`, (power) => written(10 ** (power + floor)), {minInterval: 1})
        : axis('value', figure.y_label, brief, {scale: !bars}),
      tooltip: tooltip('axis', ([{dataIndex}]) => [
        `${figure.x_label}: ${labels[dataIndex]}`,
        figure.series.map((series, at) => ({...legend[at], value: written(series.values[dataIndex])})),
      ]),
      series: figure.series.map((series, at) => (bars
        ? {type: 'bar', data: series.values.map(height), color: legend[at].fill, barMaxWidth: 40}
        : lineSeries(series.values.map(height), legend[at].fill, {lineStyle: {width: 2, type: at < COLOURS ? 'solid' : 'dashed'}}))),
    },
  };
}
