// @ts-check
/** The answer by groups of taxa: which each tree keeps whole, and the moves summed by group. */

import { button, html } from "./dom.js";
import { leafNode } from "./path.js";

/**
 * @typedef {object} GroupMove
 * @property {[string, string]} words what moves, and the rest of the sentence
 * @property {number[]} taxa
 * @property {number[]} steps the moves of the whole path that are summed, counting from 1
 *
 * @typedef {object} ByGroup
 * @property {string} basis a heading that names the columns that the groups come from
 * @property {string[]} keptWhole
 * @property {GroupMove[]} moves
 * @property {boolean} leads whether the list opens on the groups rather than the conflicts
 *
 * @typedef {{ tips: Set<number> }} Lit
 *
 * @typedef {object} Bench
 * @property {{ wedgeOf: Map<number, number>, data: { captions: string[] } }} whole
 * @property {object | null} pinned
 * @property {(lit: Lit | null) => void} light
 * @property {(step: number) => void} showMove
 */

const WHOLE =
  "A tree keeps a group whole if the group is one of its clades, or could be once its polytomies are resolved";

/**
 * A sum of moves. Pointing lights its taxa, and a click keeps them lit and lists its moves.
 * @param {Bench} bench
 * @param {GroupMove} move
 */
function item(bench, { words: [what, rest], taxa, steps }) {
  const lit = () => ({
    tips: new Set(taxa.map(leafNode).map((leaf) => bench.whole.wedgeOf.get(leaf) ?? leaf)),
  });
  /** @param {number} step */
  const single = (step) =>
    html(
      "li",
      {},
      button(bench.whole.data.captions[step - 1], () => bench.showMove(step), {
        "data-step": step,
      }),
    );
  const singles = html("ol", { class: "details", "aria-label": "Its moves", hidden: true });
  const toggle = () => {
    const opens = singles.hidden;
    if (!singles.firstChild) singles.append(...steps.map(single));
    singles.hidden = !opens;
    summary.ariaExpanded = String(opens);
    bench.pinned = opens ? lit() : null;
    bench.light(null);
  };
  const sentence = html("span", { class: "words" }, html("b", {}, what), ` ${rest}`);
  const summary = button(sentence, toggle, {
    "aria-expanded": "false",
    onpointerenter: () => bench.light(lit()),
    onpointerleave: () => bench.light(null),
  });
  return html("li", {}, summary, singles);
}

/**
 * @param {Bench} bench
 * @param {ByGroup} byGroup
 * @param {HTMLElement | false} caveat
 * @returns {HTMLElement}
 */
export function groupList(bench, { keptWhole, moves }, caveat) {
  return html(
    "div",
    { class: "conflicts by-group", role: "group", "aria-label": "The answer by group" },
    ...keptWhole.map((sentence) => html("p", { title: WHOLE }, sentence)),
    caveat && html("p", { class: "facts" }, caveat),
    html("ol", { "aria-label": "Moves by group" }, ...moves.map((move) => item(bench, move))),
  );
}
