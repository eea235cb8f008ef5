// @ts-check
/** The places where something that is held could be put, on a tree and in a vector. */

import { isLeaf, ROOT } from "./path.js";

/** @typedef {import("./shape.js").Landing} Landing */
/** @typedef {import("./shape.js").Shape} Shape */

/**
 * One tree on the canvas, as `picture.js` places it.
 * @typedef {object} Side
 * @property {{ shown: number[], tips: number[], parent: Int32Array, x: Float64Array, y: Float64Array }} tree
 * @property {(node: number) => number} px
 * @property {(node: number) => number} py
 * @property {number} toward
 * @property {number} tipX
 * @property {number} namesX
 * @property {number} edgeX
 */

/**
 * A gap in a row of the vectors, in the pixels of their sheet. Where the other row has entries that
 * this one lacks, it is wide.
 * @typedef {{ node: number, left: number, right: number, top: number }} Gap
 */

/**
 * The middle of a branch, or the node of a polytomy that is joined.
 * @param {Side} side
 * @param {Landing} landing
 * @returns {[number, number]}
 */
export function pointOf({ tree, px, py }, { node, joins }) {
  return [joins ? px(node) : (px(node) + px(tree.parent[node])) / 2, py(node)];
}

/**
 * Every branch that is drawn, and every polytomy, from the top of the picture down.
 * @param {Side} side
 * @param {Shape} shape
 * @returns {Landing[]}
 */
export function landingsOn({ tree }, shape) {
  const tips = new Set(tree.tips);
  const downwards = tree.shown.toSorted((one, other) => tree.y[one] - tree.y[other]);
  return downwards.flatMap((node) =>
    !tips.has(node) && shape.isPolytomy(node) ? [{ node }, { node, joins: true }] : [{ node }],
  );
}

/**
 * The landing that is nearest to a point of the canvas, and how far off it is. A tip's branch
 * reaches to the end of its name, and a polytomy is its whole upright line.
 * @param {Side} side
 * @param {Landing[]} landings
 * @param {number} x
 * @param {number} y
 */
export function nearestLanding({ tree, px, py, edgeX }, landings, x, y) {
  /** @type {(at: number, one: number, other: number) => number} */
  const outside = (at, one, other) =>
    Math.max(0, Math.min(one, other) - at, at - Math.max(one, other));
  const highest = new Float64Array(tree.parent.length).fill(Infinity);
  const lowest = new Float64Array(tree.parent.length).fill(-Infinity);
  for (const node of tree.shown) {
    const parent = tree.parent[node];
    highest[parent] = Math.min(highest[parent], py(node));
    lowest[parent] = Math.max(lowest[parent], py(node));
  }
  let [landing, distance] = [landings[0], Infinity];
  for (const one of landings) {
    const { node } = one;
    const end = highest[node] === Infinity ? edgeX : px(node);
    const [across, down] = one.joins
      ? [x - px(node), outside(y, highest[node], lowest[node])]
      : [outside(x, px(tree.parent[node]), end), y - py(node)];
    const away = Math.sqrt(across * across + down * down);
    if (away < distance) [landing, distance] = [one, away];
  }
  return { landing, distance };
}

/**
 * The gap before each entry of one row that is on view.
 * @param {{ sheet: HTMLElement, cell: number }} strip
 * @param {number} row
 * @returns {Gap[]}
 */
export function gapsIn({ sheet, cell }, row) {
  /** @type {HTMLElement[]} */
  const all = [...sheet.querySelectorAll(`.entry[data-row="${row}"], .entry.run`)].filter(
    (entry) => entry instanceof HTMLElement,
  );
  let before = { left: Infinity, top: 0 };
  return all.flatMap((entry) => {
    const [right, top] = [entry.style.left, entry.style.top].map(Number.parseFloat);
    const left = Math.min(right, before.left + cell);
    before = { left: right, top };
    const node = Number(entry.dataset.node);
    return entry.dataset.row ? [{ node, left: left - 1, right: right - 1, top }] : [];
  });
}

/**
 * The gap that is nearest to a point of the sheet, and how far off it is.
 * @param {Gap[]} gaps
 * @param {number} tall the height of an entry
 * @param {number} x
 * @param {number} y
 */
export function nearestGap(gaps, tall, x, y) {
  let [gap, distance] = [gaps[0], Infinity];
  for (const one of gaps) {
    const across = Math.max(0, one.left - x, x - one.right);
    const away = Math.hypot(across, Math.max(0, one.top - y, y - one.top - tall));
    if (away < distance) [gap, distance] = [one, away];
  }
  return { gap, distance };
}

/** @param {number} node */
export const isEntryThatMoves = (node) => node !== ROOT && !isLeaf(node);
