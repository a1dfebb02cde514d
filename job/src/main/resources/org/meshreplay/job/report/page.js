// Draws the page from its data, and on a live page fetches newer data.

const POLL_MILLIS = 1500;
let dataText = $('#data').textContent;
let data = JSON.parse(dataText);

function drawPage() {
  const {run} = data;
  $('#waiting').hidden = Boolean(run);
  $('#run').hidden = !run;
  drawStatus(data.live?.problem);
  if (!run) return;
  $('#facts').textContent = facts(run).join(' · ');
  drawPaper(run.paper);
  drawBriefing(run);
  drawAnswer(run);
  drawDetails(run);
  $('#scenarios').hidden = run.scenarios.length === 0;
  if (run.scenarios.length > 0) {
    selection.fit(run);
    drawScenarios(run);
  }
}

function facts({trace, scenarios}) {
  const fleets = scenarios.map(({row}) => row.proxies).filter(Boolean);
  const [least, most] = [Math.min(...fleets), Math.max(...fleets)];
  return [
    counted(trace.requests, 'request', 'requests'),
    fleets.length > 0 && `${least < most ? `${whole(least)} to ` : ''}${counted(most, 'proxy', 'proxies')}`,
    trace.first_time !== null && `${duration(trace.last_time - trace.first_time)} of traffic`,
    counted(scenarios.length, 'scenario', 'scenarios'),
  ].filter(Boolean);
}

function drawAnswer({answer, footing, warnings, briefing}) {
  // A briefing has given the answer, and weighed more than the scenarios of this run.
  $('#headline').hidden = $('#sentences').hidden = Boolean(briefing);
  $('#footing').replaceChildren(...paragraphs(footing));
  $('#headline').textContent = answer.headline;
  $('#sentences').replaceChildren(...paragraphs(answer.sentences));
  $('#caveats').replaceChildren(...paragraphs(answer.caveats));
  if (warnings.length > 0) {
    const link = element('a', {href: '#warnings'}, counted(warnings.length, 'warning', 'warnings'));
    $('#caveats').append(element('p', {}, 'Read the ', link, ' before you rely on this.'));
  }
}

function drawScenarios(run) {
  drawTable(run, () => drawScenarios(run));
  $('#no-timeline').hidden = run.timeline.starts.length !== 1;
  const any = (test) => run.scenarios.some(test);
  const grids = [any(({served}) => served) && servedCard(run), any(({traffic}) => traffic) && trafficCard(run)].filter(Boolean);
  showCards($('#charts'), !any(({row}) => row.requests > 0) ? [] : [
    sharesCard(run),
    tradeOffsCard(run),
    ...sweepCards(run),
    run.timeline.starts.length > 1 && timelineCard(run),
    any((scenario) => scenario.response_times.ms.length > 0) && {...responseTimesCard(run), wide: grids.length !== 1},
    ...grids,
  ].filter(Boolean));
}

function drawDetails({trace, profile, warnings, study}) {
  const rows = [
    ['Format', trace.formats.join(', ')],
    ['Period', trace.first_time === null ? '' : `${date(trace.first_time)} to ${date(trace.last_time)} UTC`],
    ['Requests', whole(trace.requests)],
  ];
  $('#profile').textContent = profile
    ?? rows.filter(([, value]) => value).map(([label, value]) => label.padEnd(10) + value).join('\n');
  $('#no-profile').hidden = profile !== null || !study;
  $('#warnings').hidden = warnings.length === 0;
  $('#warnings ul').replaceChildren(...warnings.map((warning) => element('li', {}, warning)));
  $('#study').hidden = !study;
  $('#study pre').textContent = study;
}

function drawStatus(problem) {
  const {live, run} = data;
  $('#problem').hidden = !problem;
  $('#problem').textContent = problem ? `This page is not up to date. ${problem}` : '';
  if (!live) return;
  const time = live.updated === null ? '' : `, results of ${new Date(live.updated).toLocaleString()}`;
  $('#status').hidden = false;
  $('#status').className = problem ? 'broken' : '';
  $('#status').textContent = `Watching ${live.source}${run?.status === 'complete' ? ' (ended)' : ''}${time}`;
}

async function poll() {
  const text = await fetch('data.json').then((reply) => (reply.ok ? reply.text() : null)).catch(() => null);
  setTimeout(poll, POLL_MILLIS);
  if (text === null || text === dataText) {
    drawStatus(text === null ? 'The watch command does not answer.' : data.live.problem);
    return;
  }
  dataText = text;
  data = JSON.parse(text);
  drawPage();
}

drawPage();
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', drawPage);
if (data.live) setTimeout(poll, POLL_MILLIS);
