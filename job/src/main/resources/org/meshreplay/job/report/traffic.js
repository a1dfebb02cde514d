// The load on each link: a grid of one scenario's queries, replies, updates and forwards.

const trafficCard = (run) => gridCard(run, 'traffic', 'The load on each link', ({name, row, traffic}, width) => {
  const {labels, busiest} = traffic;
  const seconds = run.trace.last_time - row.counted_from;
  const load = (size) => bytes(size) + (seconds > 0 ? `, or ${brief(8 * size / seconds / 1000)} kbit/s` : '');
  const messages = (count) => counted(count, 'message', 'messages');
  return {
    note: `Messages with “${name}”.${mergedNote(traffic)} The busiest link, from “${busiest.sender}” to `
      + `“${busiest.receiver}”, carried ${messages(busiest.messages)}${busiest.bytes > 0 ? ` of ${load(busiest.bytes)}` : ''}.`,
    height: 340,
    option: heatMap(traffic, traffic.messages, width, {
      axes: 'Sender (row) and receiver (column)',
      name: messages,
      describe: (sender, receiver) => [
        {name: 'Sender', value: labels[sender]},
        {name: 'Receiver', value: labels[receiver]},
        {name: 'Control bytes', value: load(traffic.bytes[sender][receiver])},
      ],
    }),
  };
});
