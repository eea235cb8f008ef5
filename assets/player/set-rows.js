// @ts-check
/** Rows that each count some trees of a set, and open to list them. */

import { button, html } from "./dom.js";
import { picture } from "./figure.js";

/**
 * @typedef {object} Listing
 * @property {string} words
 * @property {[number, string, number | null][]} trees Each as its index, name and support.
 * @property {number} more
 *
 * @typedef {object} Row
 * @property {number} count
 * @property {string} words
 * @property {Listing[]} lists
 * @property {string} [colour]
 * @property {number} [opacity]
 * @property {number} [badge]
 * @property {string} [aside]
 * @property {string} [detail]
 * @property {boolean} [isOpen]
 * @property {number} [spot]
 * @property {import("./set-spots.js").Picture} [picture]
 *
 * @typedef {((tree: number) => void) | null} Open Null where there is no app to open a tree in.
 */

/**
 * The CSS for a colour of the palette, thinned with paper.
 * @param {string} colour
 */
export const shade = (colour, opacity = 1) =>
  `color-mix(in srgb, var(--${colour}) ${100 * opacity}%, var(--paper))`;

/** @param {Listing} listing @param {Open} open */
function chips({ words, trees, more }, open) {
  return [
    words ? html("p", {}, words) : null,
    ...trees.map(([tree, name, support]) => {
      const looks = { class: "chip", title: name };
      const label = html("span", {}, name);
      const chip = open ? button(label, () => open(tree), looks) : html("span", looks, label);
      if (support !== null) chip.append(" ", html("small", { title: "Support" }, `${support}%`));
      return chip;
    }),
    more ? html("span", { class: "muted" }, `and ${more.toLocaleString("en")} more`) : null,
  ];
}

/**
 * @param {Row} data
 * @param {Open} open
 * @returns {HTMLDetailsElement}
 */
export function row(data, open) {
  const { colour, opacity, badge, count, words, aside, detail, lists } = data;
  const summary = html(
    "summary",
    {},
    aside ? html("span", { class: "aside muted" }, aside) : null,
    colour && html("i", { style: `background: ${shade(colour, opacity)}` }, badge ?? ""),
    html("b", {}, count.toLocaleString("en")),
    ` ${words}`,
    detail && html("span", { class: "detail muted" }, detail),
    data.picture && picture(data.picture),
  );
  const body = html("div", { class: "trees" }, ...lists.flatMap((list) => chips(list, open)));
  return html("details", { class: count ? "row" : "row empty", open: data.isOpen }, summary, body);
}
