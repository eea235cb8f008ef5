// @ts-check
/** The list of a reference tree's branches, from `draw/sets/branch_list.py`. It can be sorted. */

import { button, html } from "./dom.js";

/**
 * @typedef {object} Cell
 * @property {string} text
 * @property {number | string | null} value
 * @property {[string, number][]} [bar]
 * @property {boolean} [isFlagged]
 *
 * @typedef {object} Table
 * @property {{ title: string, help: string, isLargestFirst: boolean }[]} columns
 * @property {{ spot: number, cells: Cell[] }[]} rows
 */

/** @type {Record<string, number>} */
const STEPS = { ArrowUp: -1, ArrowDown: 1 };

/**
 * A name too long for its column is cut, but keeps its ending such as "+ 7 others".
 * @param {string} text
 */
function name(text) {
  const [, start, end] = /^(.*?)( \+ [\d,]+ others?)?$/s.exec(text) ?? [];
  const others = end && html("span", {}, end.replace(/ others?$/, "").replace("+ ", "+"));
  return html("div", { class: "name", title: text }, html("span", {}, start), others);
}

/** @param {Cell} cell */
function tableCell({ text, value, bar, isFlagged }) {
  const parts = bar?.map(([colour, share]) =>
    html("i", { style: `background: var(--${colour}); width: ${100 * share}%` }),
  );
  if (typeof value === "string") return html("td", { class: "words" }, name(text));
  const content = isFlagged ? html("mark", {}, text) : text;
  return html("td", {}, content, parts && html("div", { class: "bar" }, ...parts));
}

export class BranchTable {
  /**
   * @param {Table} data
   * @param {number} sort The column, counted from 1. A negative one is in reverse.
   * @param {{ pick(spot: number): void, point(spot: number | null): void, sorted(sort: number): void }} on
   */
  constructor(data, sort, on) {
    this.data = data;
    this.sort = Math.abs(sort) <= data.columns.length ? sort || 1 : 1;
    /** @type {HTMLElement[]} */
    this.headers = data.columns.map(({ title, help }, at) => {
      const resort = () => {
        this.sort = this.sort === at + 1 ? -this.sort : at + 1;
        this.#arrange();
        this.element.scrollTop = 0;
        on.sorted(this.sort);
      };
      return html("th", { scope: "col" }, button(title, resort, { title: help }));
    });
    /** @type {Map<number, HTMLElement>} */
    this.rows = new Map();
    for (const { spot, cells } of data.rows) {
      const events = {
        onclick: () => on.pick(spot),
        onpointerenter: () => on.point(spot),
        onpointerleave: () => on.point(null),
        onkeydown: (/** @type {KeyboardEvent} */ event) => {
          if (!(event.key in STEPS)) return;
          event.preventDefault();
          const next = this.order[this.order.indexOf(spot) + STEPS[event.key]];
          if (next === undefined) return;
          on.pick(next);
          this.rows.get(next)?.focus({ preventScroll: true });
        },
      };
      this.rows.set(spot, html("tr", { tabindex: -1, ...events }, ...cells.map(tableCell)));
    }
    /** @type {number[]} */
    this.order = [];
    this.body = html("tbody");
    const head = html("thead", {}, html("tr", {}, ...this.headers));
    const table = html("table", { "aria-label": "The branches" }, head, this.body);
    /** @type {HTMLElement} */
    this.element = html("div", { class: "branch-list" }, table);
    this.#arrange();
  }

  /** Branches without a value come last, whichever way the rest are sorted. */
  #arrange() {
    const column = Math.abs(this.sort) - 1;
    const sign = Math.sign(this.sort) * (this.data.columns[column].isLargestFirst ? -1 : 1);
    const sorted = this.data.rows.toSorted((one, other) => {
      const [x, y] = [one.cells[column].value, other.cells[column].value];
      if (x === null || y === null) return Number(x === null) - Number(y === null);
      return sign * (typeof x === "string" ? x.localeCompare(String(y)) : x - Number(y));
    });
    this.order = sorted.map(({ spot }) => spot);
    this.body.replaceChildren(...this.order.map((spot) => this.rows.get(spot)));
    for (const header of this.headers) header.removeAttribute("aria-sort");
    this.headers[column].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  }

  /** @param {number} selected */
  select(selected) {
    for (const [spot, row] of this.rows) {
      row.setAttribute("aria-current", String(spot === selected));
      row.tabIndex = spot === selected ? 0 : -1;
    }
  }

  /** Scroll the list alone, and not the page around it. @param {number} spot */
  reveal(spot) {
    const row = this.rows.get(spot)?.getBoundingClientRect();
    if (!row) return;
    const top = this.headers[0].getBoundingClientRect().bottom;
    const { bottom } = this.element.getBoundingClientRect();
    this.element.scrollTop += Math.min(0, row.top - top) + Math.max(0, row.bottom - bottom);
  }
}
