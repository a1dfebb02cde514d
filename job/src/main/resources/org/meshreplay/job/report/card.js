// A chart with its title, menu, note and legend. Cards outlive a redraw, so a live page keeps the reader's choices.
// Names reach the chart library only through formatter functions, which it draws as they are, on a canvas.

const FONT = 'system-ui, sans-serif';

class Card {
  constructor(id) {
    this.title = element('h3');
    this.menu = element('select', {onchange: () => this.draw()});
    this.note = element('p', {className: 'note'});
    this.canvas = element('div', {className: 'canvas', role: 'img'});
    this.plot = element('div', {className: 'plot'}, this.canvas);
    this.legend = element('div', {className: 'legend'});
    const caption = element('figcaption', {}, this.title, this.menu);
    this.root = element('figure', {className: 'panel card'}, caption, this.note, this.plot, this.legend);
    this.root.dataset.chart = id;
    new ResizeObserver(() => this.resized()).observe(this.plot);
  }

  /** `build` takes the chosen one of `choices` and the chart's width, and gives {option, note, legend, height}. */
  show(spec) {
    const {title, wide = false, choices = []} = (this.spec = spec);
    this.title.textContent = title;
    this.canvas.ariaLabel = `Chart: ${title}`;
    this.menu.ariaLabel = `What to show in: ${title}`;
    this.root.classList.toggle('wide', wide);
    this.menu.hidden = choices.length < 2;
    const labels = choices.map(({label}) => label);
    if (JSON.stringify(labels) !== JSON.stringify([...this.menu.options].map(({value}) => value))) {
      const chosen = this.menu.value;
      this.menu.replaceChildren(...labels.map((label) => new Option(label, label, false, label === chosen)));
      if (!labels.includes(chosen)) this.menu.selectedIndex = spec.first ?? 0;
    }
    this.draw();
  }

  draw() {
    this.width = this.plot.clientWidth;
    const choice = this.spec.choices?.[this.menu.selectedIndex];
    const {option, note = '', legend = [], height = 270} = this.spec.build(choice, this.width);
    this.note.textContent = note;
    this.legend.replaceChildren(...legend.map(({name, fill}) => element('span', {}, swatch(fill), name)));
    this.plot.style.minHeight = `${height}px`;
    this.chart ??= echarts.init(this.canvas);
    this.chart.setOption({
      animation: false,
      textStyle: {fontFamily: FONT},
      grid: {left: 8, right: 32, top: 36, bottom: 30, containLabel: true},
      ...option,
    }, {notMerge: true});
  }

  resized() {
    if (!this.root.isConnected || !this.plot.clientWidth) return;
    this.chart.resize();
    // Labels are cut to the width, and a redraw may change the height, which an observer must not do at once.
    if (this.plot.clientWidth !== this.width) requestAnimationFrame(() => this.draw());
  }
}

const cardOf = remembered((id) => new Card(id));

/** Makes `parent` hold a card for each spec, in order. */
function showCards(parent, specs) {
  setChildren(parent, specs.map(({id}) => cardOf(id).root));
  specs.forEach((spec) => cardOf(spec.id).show(spec));
}

function axis(type, name, formatter, {label, ...more} = {}) {
  const line = {lineStyle: {color: colour('line')}};
  return {
    type,
    name,
    nameTextStyle: {color: colour('muted'), align: 'left'},
    axisLabel: {color: colour('muted'), fontFamily: FONT, hideOverlap: true, formatter, ...label},
    axisLine: {...line, show: false, onZero: false},
    axisTick: {show: false},
    splitLine: line,
    ...more,
  };
}

const xAxis = (type, name, formatter, more) =>
  axis(type, name, formatter, {nameLocation: 'middle', nameGap: 27, nameTextStyle: {color: colour('muted')}, ...more});

/** An axis of hit ratios need not start at zero, but steps of whole points keep a tiny difference looking tiny. */
function measureAxis(shown, values, more) {
  const present = values.filter((value) => value !== null);
  if (![HIT_RATIO, BYTE_HIT_RATIO].includes(shown) || present.length === 0) {
    return axis('value', shown.label, shown.tick, {splitNumber: 4, ...more});
  }
  const [least, most] = [100 * Math.min(...present), 100 * Math.max(...present)];
  const step = [1, 2, 5, 10, 20].find((points) => most - least <= 5 * points);
  const min = Math.max(0, Math.ceil(least / step) - 1) * step;
  const max = Math.min(100, (Math.floor(most / step) + 1) * step);
  return axis('value', shown.label, shown.tick, {min: min / 100, max: max / 100, interval: step / 100, ...more});
}

/** An axis of labels that stand evenly. */
const labelAxis = (make, name, labels, more) =>
  make('category', name, (at) => labels[at], {data: labels.map((_, at) => String(at)), ...more});

/** `describe` gives a heading and rows of {name, value, fill}. The library gets elements, never a string of markup. */
function tooltip(trigger, describe) {
  return {
    trigger,
    confine: true,
    transitionDuration: 0,
    backgroundColor: colour('panel'),
    borderColor: colour('line'),
    textStyle: {color: colour('text')},
    formatter(point) {
      const [heading, rows] = describe(point);
      const lines = rows.map(({name, value, fill}) =>
        element('div', {}, element('span', {}, fill ? swatch(fill) : '', name), element('b', {}, value)));
      return element('section', {className: 'tip'}, element('b', {}, heading), ...lines);
    },
  };
}

/** Without a `zlevel`, the library warns when the pointer is over a line that has no symbols. */
const lineSeries = (data, fill, more) =>
  ({type: 'line', zlevel: 0, data, color: fill, symbol: 'circle', symbolSize: 6, lineStyle: {width: 2}, ...more});

const legendOf = (scenarios) => scenarios.map((one) => ({name: one.name, fill: selection.colourOf(one)}));

/** Cuts the middle, since the scenarios of a sweep differ at the end. */
function shortened(name, length) {
  const letters = [...name];
  if (letters.length <= length) return name;
  const head = Math.floor(length / 3);
  return `${letters.slice(0, head).join('')}…${letters.slice(head + 1 - Math.floor(length)).join('')}`;
}
