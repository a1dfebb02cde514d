// The table of scenarios, which the reader can sort and filter.

const TABLE_COLUMNS = [
  HIT_RATIO, BYTE_HIT_RATIO, ORIGIN_REQUESTS, ORIGIN_BYTES, REMOTE_HITS, FALSE_HITS, FALSE_MISSES,
  MESSAGES, CONTROL_BYTES, SUMMARY_BYTES, MEAN_RESPONSE, SPEED_UP,
];
const NAME_COLUMN = measure('scenario', 'Scenario', String);
const inTextOrder = new Intl.Collator('en', {numeric: true}).compare;
const sorting = {key: null, descending: false};

function drawTable(run, onTick) {
  const redraw = () => drawTable(run, onTick);
  const columns = $('#all-columns').checked
    ? Object.keys(run.scenarios[0].row).slice(1).map((key) => measure(key, key, String))
    : known(TABLE_COLUMNS, run);
  const wanted = $('#filter').value.toLowerCase();
  const shown = sorted(run.scenarios.filter(({name}) => name.toLowerCase().includes(wanted)), [NAME_COLUMN, ...columns]);
  setChildren($('#results thead tr'), [NAME_COLUMN, ...columns].map((column) => heading(column, redraw)));
  setChildren($('#results tbody'), shown.map((scenario) => tableRow(run, scenario, columns, onTick)));
  $('#filter').hidden = run.scenarios.length <= COLOURS;
  $('#filter').oninput = $('#all-columns').onchange = redraw;
  $('#table-note').textContent = (wanted ? `${shown.length} of ${run.scenarios.length} match. ` : '')
    + `Click a heading to sort, and tick up to ${COLOURS} scenarios to chart. Hits and misses are shares of all requests.`;
}

/** A row with no value goes last in either direction. */
function sorted(scenarios, columns) {
  const column = columns.find(({key}) => key === sorting.key);
  if (!column) return scenarios;
  return scenarios.sort((first, second) => {
    const [a, b] = [column.of(first), column.of(second)];
    if (a === null || b === null) return (a === null) - (b === null);
    return (typeof a === 'string' ? inTextOrder(a, b) : a - b) * (sorting.descending ? -1 : 1);
  });
}

const headingOf = remembered(() => element('th', {scope: 'col'}, element('button')));

function heading(column, redraw) {
  const cell = headingOf(column.label);
  cell.dataset.column = column.key;
  cell.ariaSort = sorting.key !== column.key ? null : sorting.descending ? 'descending' : 'ascending';
  cell.firstChild.textContent = column.label;
  cell.firstChild.onclick = () => {
    sorting.descending = sorting.key === column.key ? !sorting.descending : column !== NAME_COLUMN;
    sorting.key = column.key;
    redraw();
  };
  return cell;
}

const rowOf = remembered((name) => element('tr', {}, element('th', {scope: 'row'}, element('label', {},
  element('input', {type: 'checkbox', value: name}),
  element('span', {}, name),
  element('small', {className: 'tag'}, 'yardstick')))));

function tableRow(run, scenario, columns, onTick) {
  const row = rowOf(scenario.name);
  row.className = scenario.name === run.answer.named[0] ? 'chosen' : '';
  row.querySelector('.tag').hidden = scenario.role !== 'YARDSTICK';
  const box = row.querySelector('input');
  box.checked = selection.has(scenario);
  box.disabled = !box.checked && selection.isFull();
  box.title = box.disabled ? 'Untick another scenario first.' : '';
  box.style.accentColor = selection.colourOf(scenario);
  box.onchange = () => {
    selection.toggle(scenario);
    onTick();
  };
  row.querySelectorAll('td').forEach((cell) => cell.remove());
  row.append(...columns.map((column) => element('td', {}, column.format(column.of(scenario)))));
  return row;
}
