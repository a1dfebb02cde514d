// What `calibrate` or `advise` found: the decision, and then a section for each question behind it.

function drawBriefing({briefing}) {
  $('#briefing').hidden = !briefing;
  if (!briefing) return;
  const charts = briefing.sections.map(() => element('div', {className: 'cards'}));
  $('#briefing').replaceChildren(
    element('h1', {}, briefing.headline),
    prose(briefing.sentences),
    ...briefing.sections.flatMap((section, at) => [
      element('h2', {}, section.title),
      prose(section.sentences),
      ...(section.figures.length > 0 ? [charts[at]] : []),
      ...(section.table ? [briefingTable(section.title, section.table)] : []),
    ]),
    element('h2', {}, 'The replay behind these figures'));
  briefing.sections.forEach(({figures}, at) => showCards(charts[at], figures.map((figure) => ({
    id: figure.title,
    title: figure.title,
    wide: figures.length === 1,
    build: (_, width) => figureChart(figure, width, (_name, series) => seriesColour(series)),
  }))));
}

/** An indented sentence is a line of configuration. */
const prose = (sentences) => element('div', {className: 'prose'},
  ...sentences.map((text) => element('p', {className: text.startsWith(' ') ? 'code' : ''}, text)));

function briefingTable(title, {header, rows, ends_in_remark: endsInRemark}) {
  const line = (tag) => (cells) => element('tr', {}, ...cells.map((text, at) =>
    element(tag, {className: endsInRemark && at === cells.length - 1 ? 'remark' : ''}, text)));
  return element('div', {className: 'panel scroll', tabIndex: 0, role: 'region', ariaLabel: title},
    element('table', {}, element('thead', {}, line('th')(header)), element('tbody', {}, ...rows.map(line('td')))));
}
