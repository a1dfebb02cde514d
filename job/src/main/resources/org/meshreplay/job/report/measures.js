// The figures that the table and the charts show, and how each is written.

const decimals = (digits) =>
  new Intl.NumberFormat('en-US', {minimumFractionDigits: digits, maximumFractionDigits: digits}).format;
const [whole, oneDecimal, twoDecimals] = [0, 1, 2].map(decimals);
const brief = new Intl.NumberFormat('en-US', {maximumSignificantDigits: 4}).format;
const percent = (share) => `${twoDecimals(100 * share)}%`;
const briefPercent = (share) => `${brief(100 * share)}%`;
const counted = (number, one, many) => `${whole(number)} ${number === 1 ? one : many}`;
const date = (seconds) => new Date(1000 * seconds).toISOString().slice(0, 19).replace('T', ' ');

function bytes(size) {
  const power = Math.min(4, Math.floor(Math.log2(Math.max(1, size)) / 10));
  return power === 0 ? `${whole(size)} B` : `${oneDecimal(size / 1024 ** power)} ${'KMGT'[power - 1]}iB`;
}

function duration(seconds) {
  const [size, unit] = [[86400, 'day'], [3600, 'hour'], [60, 'minute']]
    .find(([size]) => seconds >= 2 * size || seconds === size) ?? [1, 'second'];
  return seconds === size ? `1 ${unit}` : `${Number((seconds / size).toPrecision(3))} ${unit}s`;
}

/** `of` takes a scenario, and gives null where it has no value. `tick` is the shorter form for an axis. */
function measure(key, label, format, tick = brief, of = ({row}) => row[key] ?? null) {
  return {key, label, tick, of, format: (value) => (value === null ? '–' : format(value))};
}

const shareOfRequests = (key, label) =>
  measure(key, label, percent, briefPercent, ({row}) => (row.requests ? row[key] / row.requests : null));

const HIT_RATIO = measure('hit_ratio', 'Hit ratio', percent, briefPercent);
const BYTE_HIT_RATIO = measure('byte_hit_ratio', 'Byte hit ratio', percent, briefPercent);
const LOCAL_HITS = shareOfRequests('local_hits', 'Local hits');
const REMOTE_HITS = shareOfRequests('remote_hits', 'Remote hits');
const ORIGIN_FETCHES = shareOfRequests('origin_fetches', 'Origin fetches');
const ORIGIN_REQUESTS = measure('origin_requests', 'Origin requests', whole);
const ORIGIN_BYTES = measure('origin_bytes', 'Origin bytes', bytes, bytes);
const FALSE_HITS = shareOfRequests('false_hits', 'False hits');
const FALSE_MISSES = shareOfRequests('false_misses', 'False misses');
const MESSAGES = measure('messages_per_request', 'Messages per request', twoDecimals);
const CONTROL_BYTES = measure('control_bytes_per_request', 'Control bytes per request', oneDecimal);
const SUMMARY_BYTES = measure('summary_bytes_per_proxy', 'Summaries per proxy', bytes, bytes);
const MEAN_RESPONSE = measure('mean_response_ms', 'Mean response', (ms) => `${whole(ms)} ms`, (ms) => `${brief(ms)} ms`);
const SPEED_UP = measure('speed_up', 'Speed\u2011up', (factor) => `${twoDecimals(factor)}×`);

/** A results topic gives only some of the measures. */
const known = (measures, run) => measures.filter(({key}) => key in run.scenarios[0].row);
