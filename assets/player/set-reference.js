// @ts-check
/**
 * The reference tree of a set, and beside it what the trees say about the spot that is picked.
 * The data are a `ReferenceData` of `draw/sets/reference_views.py`.
 *
 * Picking a branch sends `{ spot }`, and the page answers with its details. An offline page has
 * them all from the start.
 */

import { stripLegends } from "./colour-strip.js";
import { clamp, html, svg } from "./dom.js";
import { Overview } from "./set-overview.js";
import { row } from "./set-rows.js";
import {
  blameLine,
  groupsSection,
  roguesSection,
  runsSection,
  stanceCell,
} from "./set-sections.js";
import { spotted } from "./set-spots.js";
import { BranchTable } from "./set-table.js";

/**
 * @typedef {[letter: string, colour: string, top: number, height: number]} Band
 *
 * @typedef {object} Details
 * @property {string} title
 * @property {[string, string][]} groups
 * @property {import("./set-sections.js").Cell[]} cells
 * @property {string} verdict
 * @property {import("./set-rows.js").Row[]} rows
 * @property {string[]} remarks
 *
 * @typedef {object} Data
 * @property {import("./set-spots.js").Picture} picture
 * @property {[number, number]} size
 * @property {number} smallestZoom
 * @property {number} flatness
 * @property {number} namesFrom
 * @property {string} outline
 * @property {object[]} strips
 * @property {(import("./set-spots.js").Spot & { heat: number, bands: Band[] })[]} spots
 * @property {number} selected
 * @property {string} invitation
 * @property {string} note
 * @property {import("./set-sections.js").Rogues} rogues
 * @property {boolean} isOffline
 * @property {import("./set-rows.js").Row[]} [rows]
 * @property {import("./set-table.js").Table} [table]
 * @property {number} [sort]
 * @property {Record<number, Details>} [details]
 * @property {import("./set-sections.js").Stance[]} [stances]
 * @property {string[]} [analyses]
 * @property {import("./set-sections.js").Runs | null} [runs]
 * @property {import("./set-sections.js").Groups | null} [groups]
 *
 * @typedef {{ spot?: number, sort?: number, tree?: number, group?: number, leaveOut?: string }} Message
 */

const LARGEST_ZOOM = 1.35;
const LETTERS_APART = 260;
/** @type {Record<string, number>} */
const TURNS = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 };

export class ReferenceView {
  /** @param {Data} data @param {(message: Message) => void} send @param {unknown} previous */
  constructor(data, send, previous) {
    this.data = data;
    /** @type {ReferenceView | null} */
    const replaced = ReferenceView.#ofSameTree(previous, data);
    // The viewer may have gone on to another spot while these data were on their way.
    /** @type {number} */
    this.selected = replaced?.selected ?? data.selected;
    this.before = replaced?.place();
    /** Only the last of several quick messages may arrive, so each has the whole choice. */
    this.tell = (/** @type {Message} */ more = {}) =>
      send({ spot: this.selected, sort: this.table?.sort, ...more });

    const tree = spotted(data, (spot) => this.#pick(spot), LARGEST_ZOOM);
    this.scroller = tree.scroller;
    this.spots = tree.spots;
    this.bands = svg("g");
    tree.sheet.prepend(this.bands);
    this.#listenToKeys();
    this.overview = new Overview(data, this.scroller);

    /** @type {BranchTable | undefined} */
    this.table =
      data.table &&
      new BranchTable(data.table, replaced?.table?.sort ?? data.sort ?? 1, {
        pick: (spot) => this.#pick(spot),
        point: (spot) => {
          for (const [at, frame] of this.spots.entries()) {
            frame.classList.toggle("pointed", at === spot);
          }
        },
        sorted: () => this.tell(),
      });
    /** @type {HTMLElement} */
    this.panel = html("section", { class: "verdicts", "aria-label": "What the trees say" });
    this.moves = (data.rows ?? []).map((one) => this.#moveRow(one));
    const leaveOut = (/** @type {string} */ taxon) => this.tell({ leaveOut: taxon });
    if (!this.table) {
      const parts = [roguesSection(data.rogues, leaveOut), ...this.moves, this.#note()];
      this.panel.append(...parts.filter(Boolean));
    }
    /** @type {HTMLElement} */
    this.main = html(
      "div",
      { class: "reference" },
      html(
        "div",
        { class: "tree-side" },
        tree.readout,
        stripLegends(data.strips),
        html("div", { class: "tree-frame" }, this.overview.element, this.scroller),
      ),
      html("div", { class: "list-side" }, this.table?.element, this.panel),
    );
    const { runs, groups, analyses = [], stances = [], isOffline } = data;
    /** @type {(tree: number, group: number) => void} */
    const openGroup = (tree, group) => this.tell({ tree, group });
    /** @type {HTMLElement} */
    this.element = html(
      "div",
      { class: "tree-set" },
      runs && runsSection(runs),
      this.table && blameLine(data.rogues, isOffline ? null : leaveOut),
      this.main,
      groups && groupsSection(groups, analyses, stances, isOffline ? null : openGroup),
    );
    this.resized = new ResizeObserver(() => this.#fit());
    this.#show();
  }

  /** @param {unknown} view @param {Data} data @returns {ReferenceView | null} */
  static #ofSameTree(view, data) {
    return view instanceof ReferenceView && view.data.picture.svg === data.picture.svg
      ? view
      : null;
  }

  /** @returns {import("./set-rows.js").Open} */
  get #open() {
    return this.data.isOffline ? null : (tree) => this.tell({ tree });
  }

  #note() {
    return html("p", { class: "muted small" }, this.data.note);
  }

  /** @param {import("./set-rows.js").Row} data */
  #moveRow(data) {
    const element = row(data, this.#open);
    element.firstChild?.addEventListener("click", (event) => {
      if (data.spot === undefined || data.spot === this.selected) return;
      event.preventDefault(); // Picking opens the row, and the click would close it again.
      this.#pick(data.spot);
    });
    return element;
  }

  /** @param {number} spot */
  #pick(spot) {
    if (spot === this.selected) return;
    this.selected = spot;
    this.#show();
    this.#reveal();
    this.tell();
  }

  #show() {
    const { selected, data } = this;
    for (const [at, frame] of this.spots.entries()) {
      frame.setAttribute("tabindex", at === selected ? "0" : "-1");
      frame.setAttribute("aria-pressed", String(at === selected));
    }
    this.bands.replaceChildren(...(data.spots[selected]?.bands ?? []).map((x) => this.#band(x)));
    for (const [at, move] of this.moves.entries()) move.open = at === selected;
    if (!this.table) return;
    this.table.select(selected);
    const details = data.details?.[selected];
    this.panel.setAttribute("aria-busy", String(!details && !data.isOffline));
    if (details) this.panel.replaceChildren(...this.#details(details));
    else if (data.isOffline) {
      const words = "This page is large, and lists trees only for the more contested branches.";
      this.panel.replaceChildren(html("h2", {}, data.spots[selected].title), words);
    }
  }

  /** @param {Details} details */
  #details({ title, groups, cells, verdict, rows, remarks }) {
    const { stances = [], analyses = [] } = this.data;
    const open = this.#open;
    const grid = cells.map((cell, tree) =>
      stanceCell(stances, cell, analyses[tree], open && (() => open(tree))),
    );
    const keys = groups.map(([letter, taxa]) => html("li", {}, html("b", {}, letter), taxa));
    return [
      html("h2", {}, title),
      keys.length && html("ul", { class: "keys" }, ...keys),
      grid.length && html("div", { class: "grid" }, ...grid),
      verdict && html("p", { class: "small" }, verdict),
      ...rows.map((one) => row(one, open)),
      ...remarks.map((words) => html("p", { class: "small" }, words)),
      this.#note(),
    ].filter(Boolean);
  }

  /** @param {Band} band */
  #band([letter, colour, top, height]) {
    const [x, right] = [this.data.namesFrom + 2, this.data.size[0]];
    // A tall band repeats its letter, so that one is always in view.
    const count = Math.ceil(height / LETTERS_APART);
    const letters = Array.from({ length: count }, (_, at) =>
      svg("text", { x: right - 12, y: top + (height * (at + 0.5)) / count, dy: "0.35em" }, letter),
    );
    return svg(
      "g",
      { class: `band ${colour}`, style: `fill: var(--${colour})` },
      svg("rect", { x, y: top + 1, width: right - x - 1, height: height - 2, rx: 4 }),
      ...letters,
    );
  }

  /** One spot takes the tab key, and the arrow keys go on from there, by height in the picture. */
  #listenToKeys() {
    const { spots } = this.data;
    const inTurn = [...spots.keys()].sort((one, other) => spots[one].y - spots[other].y);
    for (const [at, frame] of this.spots.entries()) {
      frame.addEventListener("keydown", (event) => {
        const next = inTurn[inTurn.indexOf(at) + TURNS[event.key]];
        if (event.key in TURNS) this.spots[next]?.focus();
        else if (event.key === "Enter" || event.key === " ") this.#pick(at);
        else return;
        event.preventDefault();
      });
    }
  }

  /** @returns {HTMLElement[]} */
  #scrollers() {
    return [this.scroller, this.panel, ...(this.table ? [this.table.element] : [])];
  }

  /** @returns {(HTMLElement | SVGElement)[]} */
  #focusable() {
    const rows = this.table ? [...this.table.rows.values()] : [];
    const others = this.element.querySelectorAll("th button, summary");
    return [...this.spots, ...rows, .../** @type {NodeListOf<HTMLElement>} */ (others)];
  }

  /**
   * Where the viewer is, for the view that replaces this one.
   * @returns {{ scrolls: ScrollToOptions[], focused: number }}
   */
  place() {
    return {
      scrolls: this.#scrollers().map((one) => ({ top: one.scrollTop, left: one.scrollLeft })),
      focused: this.#focusable().findIndex((one) => one.matches(":focus")),
    };
  }

  #reveal() {
    this.table?.reveal(this.selected);
    const spot = this.spots[this.selected]?.getBoundingClientRect();
    const frame = this.scroller.getBoundingClientRect();
    if (spot && (spot.top < frame.top || spot.bottom > frame.bottom)) {
      this.scroller.scrollTop += spot.top - frame.top - frame.height / 2;
    }
  }

  start() {
    this.#fit();
    this.resized.observe(this.element);
    if (this.selected !== this.data.selected) this.tell();
    if (!this.before) return this.#reveal();
    for (const [at, one] of this.#scrollers().entries()) one.scrollTo(this.before.scrolls[at]);
    this.#focusable()[this.before.focused]?.focus({ preventScroll: true });
  }

  /** End at the foot of the first screen. A larger tree scrolls, and the panel stays beside it. */
  #fit() {
    const top = this.data.runs ? 0 : this.main.getBoundingClientRect().top;
    const room = Math.max(400, innerHeight - clamp(top, 150, innerHeight / 2) - 12);
    this.element.style.setProperty("--room", `${room}px`);
    this.overview.update();
  }

  destroy() {
    this.resized.disconnect();
  }
}
