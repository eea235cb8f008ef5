/** Small helpers for building the page. Text always goes in as text nodes, never as markup. */

const SVG = "http://www.w3.org/2000/svg";

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children.filter((child) => child != null && child !== false));
  return node;
}

export const html = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS(SVG, tag), attributes, children);

const ICONS = {
  play: "M8 5v14l11-7z",
  pause: "M7 5h4v14H7zM13 5h4v14h-4z",
  previous: "M6 6h2v12H6zM18 6v12l-9-6z",
  next: "M16 6h2v12h-2zM6 6v12l9-6z",
};

export const icon = (name) =>
  svg("svg", { viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", { d: ICONS[name] }));

export const button = (label, onclick, attributes = {}) =>
  html("button", { type: "button", onclick, ...attributes }, label);

export const counted = (count, one, many = `${one}s`) =>
  `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));
export const mix = (from, to, share) => from + (to - from) * share;

/** Eases from 0 to 1 as `value` goes from `start` to `end`. */
export function ease(value, start = 0, end = 1) {
  const share = clamp((value - start) / (end - start), 0, 1);
  return share * share * (3 - 2 * share);
}

/** The phases of a step, which tree and vector share: lift off, glide, set down. */
export const phases = (share) => ({
  lift: ease(share, 0, 0.2) - ease(share, 0.8, 1),
  glide: ease(share, 0.18, 0.82),
});

export const prefersStillness = () => matchMedia("(prefers-reduced-motion: reduce)").matches;
