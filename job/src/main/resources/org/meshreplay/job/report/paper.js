// A paper's claims beside our measurements, and its figures redrawn from our data.

const VERDICTS = {HOLDS: '✓ Holds', PARTLY: '≈ Partly', DOES_NOT_HOLD: '✗ Does not hold', NOT_MEASURED: '– Not measured'};

const BASES = {TESTED: 'Tested', INPUTS: 'Follows from the workload’s inputs', ARITHMETIC: 'Follows from arithmetic'};

/** Later lines get smaller marks, so that one which lies on another hides none. */
const MARKS = [['circle', 13], ['rect', 9], ['triangle', 9], ['diamond', 7]];

function drawPaper(paper) {
  $('#paper').hidden = !paper;
  if (!paper) return;
  $('#paper-title').textContent = paper.title;
  $('#citation').textContent = paper.citation;
  $('#paper-notes').replaceChildren(...paragraphs(paper.notes));
  $('#verdicts').replaceChildren(...Object.keys(BASES).flatMap((basis) => tally(basis, paper.claims.filter((claim) => claim.basis === basis))));
  $('#claims tbody').replaceChildren(...paper.claims.map(claimRow));
  const names = [...new Set(paper.figures.flatMap(({series}) => (series.length > 1 ? series.map(({name}) => name) : [])))];
  // A name keeps its colour from one figure to the next, as long as there are enough colours.
  const fillOf = (name, at) => seriesColour(names.length <= COLOURS && names.includes(name) ? names.indexOf(name) : at);
  showCards($('#figures'), paper.figures.map((figure, at) =>
    ({id: `figure ${at}`, title: figure.title, build: (_, width) => figureChart(figure, width, fillOf)})));
}

const verdictMark = (verdict, more = '') =>
  element('b', {className: verdict.toLowerCase().replaceAll('_', '-')}, VERDICTS[verdict] + more);

/** The line that counts the verdicts of the claims with one basis, if there are any. */
function tally(basis, claims) {
  const counts = Object.keys(VERDICTS)
    .map((verdict) => [verdict, claims.filter((claim) => claim.verdict === verdict).length])
    .filter(([, count]) => count > 0)
    .map(([verdict, count]) => verdictMark(verdict, `: ${count}`));
  return counts.length ? [element('p', {}, element('span', {}, BASES[basis]), ...counts)] : [];
}

function claimRow({source, statement, paper, measured, verdict, reason, basis}) {
  const note = (text) => element('span', {className: 'note'}, text);
  const labelled = (label, text) => {
    const cell = element('td', {className: 'cases'}, text.replaceAll('; ', '\n'));
    cell.dataset.label = label;
    return cell;
  };
  return element('tr', {},
    element('td', {}, statement, note(source)),
    labelled('The paper', paper),
    labelled('Measured here', measured),
    element('td', {}, verdictMark(verdict), ...(basis === 'TESTED' ? [] : [element('i', {className: 'basis'}, BASES[basis])]), note(reason)));
}

function figureChart(figure, width, fillOf) {
  const labels = figure.x_values;
  const bars = figure.kind === 'BARS';
  const legend = figure.series.map(({name}, at) => ({name, fill: figure.series.length > 1 ? fillOf(name, at) : seriesColour(0)}));
  const values = figure.series.flatMap((series) => series.values).filter(Number.isFinite);
  const room = (width - 80) / labels.length;
  const crowded = Math.max(...labels.flatMap((label) => label.split(' ')).map(({length}) => length)) * 7 > room;
  // The library's logarithmic axis would hang bars below 1 downwards, so heights are powers of ten above a floor.
  const floor = Math.ceil(Math.log10(Math.min(...values.filter((value) => value > 0)))) - 1;
  const height = (value) => (!figure.log_y ? value : value > 0 ? Math.log10(value) - floor : null);
  const written = (value) => (Number.isFinite(value) ? brief(value) : '–');
  const barSeries = (series, at) => ({
    type: 'bar',
    data: series.values.map(height),
    color: legend[at].fill,
    barMaxWidth: 40,
    labelLayout: {hideOverlap: true},
    label: {
      show: room / figure.series.length >= 38,
      position: 'top',
      color: colour('muted'),
      fontSize: 11,
      formatter: ({dataIndex}) => written(Number(series.values[dataIndex]?.toPrecision(3))),
    },
  });
  const markedLine = (series, at) => lineSeries(series.values.map(height), legend[at].fill, {
    symbol: MARKS[at % MARKS.length][0],
    symbolSize: MARKS[at % MARKS.length][1],
    lineStyle: {width: 2, type: at < COLOURS ? 'solid' : 'dashed'},
  });
  return {
    legend: legend.length > 1 ? legend : [],
    note: [
      figure.log_y && values.some((value) => value <= 0) ? 'Zero is left out, since the axis is logarithmic.' : '',
      values.length < labels.length * figure.series.length ? 'A gap is a case that has no figure.' : '',
    ].join(' ').trim(),
    height: bars && crowded ? 340 : 270,
    option: {
      xAxis: labelAxis(xAxis, bars && crowded ? '' : figure.x_label, labels.map((label) => shortened(label, 26)), {
        label: bars ? {interval: 0, hideOverlap: false, ...(crowded ? {rotate: 40} : {width: room, overflow: 'break', lineHeight: 14})} : {},
      }),
      yAxis: figure.log_y
        ? axis('value', `${figure.y_label}, log scale`, (power) => written(10 ** (power + floor)), {minInterval: 1, nameGap: 22})
        : axis('value', figure.y_label, brief, {scale: !bars, nameGap: 22}),
      tooltip: tooltip('axis', ([{dataIndex}]) => [
        [figure.x_label, labels[dataIndex]].filter(Boolean).join(': '),
        figure.series.map((series, at) => ({...legend[at], value: written(series.values[dataIndex])})),
      ]),
      series: figure.series.map(bars ? barSeries : markedLine),
    },
  };
}
