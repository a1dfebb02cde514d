// Where each scenario's requests were served: locally, by another cache, or by the origin.

const MOST_BARS = 16;

function sharesCard(run) {
  const all = run.scenarios.length <= MOST_BARS;
  const scenarios = all ? run.scenarios : selection.of(run);
  const parts = [[LOCAL_HITS, 'local', 'panel'], [REMOTE_HITS, 'remote', 'panel'], [ORIGIN_FETCHES, 'origin', 'text']]
    .map(([share, fill, ink]) => ({share, name: share.label, fill: colour(fill), ink: colour(ink)}));
  const longest = Math.max(...scenarios.map(({name}) => name.length));
  const room = (width) => Math.min(0.42 * width, 12 + 7 * longest);
  const build = (_, width) => ({
    note: `Shares of all requests${all ? '' : ', for the ticked scenarios'}.`,
    legend: parts,
    height: 40 + 32 * scenarios.length,
    option: {
      grid: {left: room(width) + 10, right: 18, top: 10, bottom: 26},
      xAxis: xAxis('value', '', briefPercent, {max: 1, interval: width < 480 ? 0.5 : 0.25}),
      yAxis: labelAxis(axis, '', scenarios.map(({name}) => shortened(name, room(width) / 4.2)), {
        inverse: true,
        label: {interval: 0, color: colour('text'), width: room(width), overflow: 'break', lineHeight: 13},
      }),
      tooltip: tooltip('item', ({dataIndex}) => [
        scenarios[dataIndex].name,
        parts.map(({share, name, fill}) => ({name, fill, value: share.format(share.of(scenarios[dataIndex]))})),
      ]),
      series: parts.map(({share, fill, ink}) => ({
        type: 'bar',
        stack: 'all',
        color: fill,
        barMaxWidth: 26,
        data: scenarios.map(share.of),
        label: {show: true, color: ink, formatter: ({value}) => (value * (width - room(width)) > 36 ? `${whole(100 * value)}%` : '')},
      })),
    },
  });
  return {id: 'shares', title: 'Where requests were served', build};
}
