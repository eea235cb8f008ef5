// @ts-check
/** What stands around the reference tree, from `draw/sets/sections.py`: runs, grids and rogues. */

import { button, html } from "./dom.js";
import { shade } from "./set-rows.js";
import { spotted } from "./set-spots.js";

/**
 * @typedef {import("./set-spots.js").Spotted & { header: string[], rows: string[][] }} Runs
 * @typedef {{ colour: string, opacity: number, sign: string, words: string }} Stance
 * @typedef {[number, number | null]} Cell The index of a stance, and the support for it.
 * @typedef {{ title: string, names: string[], cells: Cell[][] }} Groups
 * @typedef {{ taxon: string, name: string, gain: string, moves: string }} Rogue
 * @typedef {{ verdict: string, meaning: string, rows: Rogue[] }} Rogues
 */

/** @param {(string | Node)[]} header @param {(string | Node)[][]} rows */
function plainTable(header, rows) {
  /** @param {string} tag @param {(string | Node)[]} cells */
  const line = (tag, cells) =>
    html("tr", {}, ...cells.map((cell) => html(cell === "" ? "td" : tag, {}, cell)));
  const body = html("tbody", {}, ...rows.map((cells) => line("td", cells)));
  return html("table", { class: "plain" }, html("thead", {}, line("th", header)), body);
}

/** @param {Runs} runs */
export function runsSection(runs) {
  const { scroller, readout } = spotted(runs, null);
  scroller.style.flex = `0 1 ${runs.size[0]}px`;
  const words = runs.rows.length
    ? plainTable(runs.header, runs.rows)
    : html("p", {}, "Every split is equally frequent in all runs.");
  const beside = html("div", {}, words, readout);
  return html("section", { class: "runs", "aria-label": "The runs" }, scroller, beside);
}

/**
 * @param {Stance} stance
 * @param {Record<string, unknown>} attributes
 * @param {(() => void) | null} [open]
 */
function swatch({ colour, opacity, sign }, attributes, open) {
  const ink = opacity === 1 ? "paper" : "ink";
  const style = `background: ${shade(colour, opacity)}; color: var(--${ink})`;
  const looks = { class: "cell", style, ...attributes };
  return open ? button(sign, open, looks) : html("span", { role: "img", ...looks }, sign);
}

/**
 * @param {Stance[]} stances
 * @param {Cell} cell
 * @param {string} subject
 * @param {(() => void) | null} open
 */
export function stanceCell(stances, [stance, support], subject, open) {
  const title = `${subject} ${stances[stance].words}${support === null ? "" : ` (${support}%)`}`;
  return swatch(stances[stance], { title, "aria-label": title }, open);
}

/**
 * A row for each analysis, so that its long name can be read, and a column for each group.
 * @param {Groups} groups
 * @param {string[]} analyses
 * @param {Stance[]} stances
 * @param {((tree: number, group: number) => void) | null} open
 */
export function groupsSection({ title, names, cells }, analyses, stances, open) {
  const header = names.map((name) => html("th", { scope: "col" }, html("span", {}, name)));
  const rows = analyses.map((analysis, tree) => {
    const own = names.map((name, group) => {
      const pick = open && (() => open(tree, group));
      return html("td", {}, stanceCell(stances, cells[group][tree], `${name}: ${analysis}`, pick));
    });
    return html("tr", {}, ...own, html("th", { scope: "row" }, analysis));
  });
  const keys = stances.map((one) =>
    html("li", {}, swatch(one, { "aria-hidden": "true" }), one.words),
  );
  const table = html(
    "table",
    {},
    html("thead", {}, html("tr", {}, ...header, html("td"))),
    html("tbody", {}, ...rows),
  );
  return html(
    "section",
    { class: "groups", "aria-label": title },
    html("h2", {}, title),
    html("ul", { class: "keys" }, ...keys),
    html("div", { class: "scroller", tabindex: 0 }, table),
  );
}

/** @param {Rogue} rogue @param {(taxon: string) => void} leaveOut */
function leaveOutButton({ taxon, name }, leaveOut) {
  return button("Leave out", () => leaveOut(taxon), { "aria-label": `Leave out ${name}` });
}

/** @param {Rogues} rogues @param {((taxon: string) => void) | null} leaveOut */
export function blameLine({ verdict, meaning, rows }, leaveOut) {
  if (!rows.length) return null;
  const offer = leaveOut && leaveOutButton(rows[0], leaveOut);
  return html("p", { class: "blame" }, html("span", { title: meaning }, verdict), " ", offer);
}

/** @param {Rogues} rogues @param {(taxon: string) => void} leaveOut */
export function roguesSection({ meaning, rows }, leaveOut) {
  if (!rows.length) return null;
  const header = ["Rogue", "Gain (points)", "Moves", ""];
  const lines = rows.map((one) => [one.name, one.gain, one.moves, leaveOutButton(one, leaveOut)]);
  return html(
    "section",
    { class: "rogues", "aria-label": "Rogues" },
    plainTable(header, lines),
    html("p", { class: "muted small" }, meaning),
  );
}
