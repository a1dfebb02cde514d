// Builds elements. Every string becomes a text node, so no name from a log is ever read as markup.

const $ = (selector) => document.querySelector(selector);

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Leaves children that are already in place alone, so that a redraw takes no click or focus from the reader. */
function setChildren(parent, children) {
  if (children.length !== parent.children.length || children.some((child, at) => child !== parent.children[at])) {
    const focused = document.activeElement;
    parent.replaceChildren(...children);
    focused?.focus({preventScroll: true});
  }
}

/** Gives what `make` gave the first time for the same key. */
function remembered(make) {
  const made = new Map();
  return (key) => made.get(key) ?? made.set(key, make(key)).get(key);
}

const paragraphs = (texts) => texts.map((text) => element('p', {}, text));

const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

function swatch(fill) {
  const made = element('i', {className: 'swatch'});
  made.style.background = fill;
  return made;
}

/** Groups items by a key, in the order in which the keys first appear. */
function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}
