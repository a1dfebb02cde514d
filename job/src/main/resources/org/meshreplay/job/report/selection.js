// Which scenarios the line charts show. Each holds one of the colours for as long as it is ticked.

const COLOURS = 8;
const seriesColour = (number) => colour(`series-${number % COLOURS}`);

const selection = {
  names: [],
  touched: false,

  /** Until the reader chooses: those that the answer names, then the best of each family, then the rest. */
  fit(run) {
    const present = run.scenarios.map(({name}) => name);
    if (this.touched) {
      this.names = this.names.map((name) => (present.includes(name) ? name : null));
      return;
    }
    const setUp = run.scenarios.find(({name}) => name === run.answer.named[0])?.set_up;
    const ranked = [...run.scenarios]
      .sort((a, b) => (b.set_up === setUp) - (a.set_up === setUp) || HIT_RATIO.of(b) - HIT_RATIO.of(a));
    const bests = [...groupBy(ranked, ({family}) => family).values()].map(([best]) => best);
    const wanted = [...new Set([...run.answer.named, ...[...bests, ...ranked].map(({name}) => name)])].slice(0, COLOURS);
    this.names = present.filter((name) => wanted.includes(name));
  },

  has(scenario) {
    return this.names.includes(scenario.name);
  },

  isFull() {
    return this.names.filter((name) => name !== null).length === COLOURS;
  },

  toggle(scenario) {
    this.touched = true;
    const free = this.names.includes(null) ? this.names.indexOf(null) : this.names.length;
    if (this.has(scenario)) this.names[this.names.indexOf(scenario.name)] = null;
    else this.names[free] = scenario.name;
  },

  colourOf(scenario) {
    return this.has(scenario) ? seriesColour(this.names.indexOf(scenario.name)) : colour('faint');
  },

  of(run) {
    return run.scenarios.filter((scenario) => this.has(scenario));
  },
};
