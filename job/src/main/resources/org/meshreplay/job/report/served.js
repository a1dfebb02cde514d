// Who served whom: a grid of one scenario's remote hits.

const servedCard = (run) => gridCard(run, 'served', 'Who served whom', ({name, row, served}, width) => ({
  note: `Remote hits with “${name}”.${mergedNote(served)} The busiest server, `
    + `“${served.busiest}”, served ${percent(served.busiest_hits / row.remote_hits)} of them.`,
  height: 340,
  option: heatMap(served, served.hits, width, {
    axes: 'Asker (row) and server (column)',
    name: (hits) => counted(hits, 'remote hit', 'remote hits'),
    describe: (asker, server) => [{name: 'Asker', value: served.labels[asker]}, {name: 'Server', value: served.labels[server]}],
  }),
}));
