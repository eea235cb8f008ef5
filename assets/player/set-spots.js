// @ts-check
/** A picture from Python under a sheet of spots, which can be pointed at and clicked. */

import { html, svg } from "./dom.js";
import { picture } from "./figure.js";

const SMALLEST_ZOOM = 0.66;
const MARGIN = 2.5;

/**
 * @typedef {{ svg: string, description: string, width: number }} Picture
 * @typedef {{ x: number, y: number, radius: number, title: string }} Spot
 * @typedef {object} Spotted
 * @property {Picture} picture
 * @property {[number, number]} size
 * @property {Spot[]} spots
 * @property {string} invitation What the readout says while no spot is pointed at.
 * @property {number} [flatness] A spot's height as a share of its width, if it is no disc.
 * @property {number} [smallestZoom] A picture that is still too wide scrolls.
 */

/** @param {number} x @param {number} y @param {number} radius @param {number} flatness */
function frame(x, y, radius, flatness) {
  const [across, down] = [radius + MARGIN, radius * flatness + MARGIN];
  const rx = flatness === 1 ? across : MARGIN;
  return { x: x - across, y: y - down, width: 2 * across, height: 2 * down, rx };
}

/**
 * @param {Spotted} data
 * @param {((spot: number) => void) | null} pick Without it, spots are only named.
 * @param {number} [largestZoom]
 */
export function spotted(data, pick, largestZoom = 1) {
  const [width, height] = data.size;
  /** @type {HTMLElement} */
  const readout = html("p", { class: "muted readout" }, data.invitation);
  /** @type {SVGElement[]} */
  const spots = data.spots.map(({ x, y, radius, title }, at) =>
    svg("rect", {
      class: pick ? "spot" : "dot",
      ...frame(x, y, radius, data.flatness ?? 1),
      role: pick ? "button" : "img",
      "aria-label": title,
      onclick: () => pick?.(at),
      onpointerenter: () => readout.replaceChildren(title),
      onpointerleave: () => readout.replaceChildren(data.invitation),
    }),
  );
  /** @type {SVGElement} */
  const sheet = svg("svg", { class: "sheet", viewBox: `0 0 ${width} ${height}` }, ...spots);
  const figure = picture(data.picture);
  figure.firstChild.style.width = "100%";
  const stack = html("div", { class: "stack" }, figure, sheet);
  const smallest = data.smallestZoom ?? SMALLEST_ZOOM;
  stack.style.width = `clamp(${smallest * width}px, 100%, ${largestZoom * width}px)`;
  /** @type {HTMLElement} */
  const scroller = html("div", { class: "scroller" }, stack);
  return { scroller, sheet, spots, readout };
}
