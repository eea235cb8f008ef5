// @ts-check
/** A film's timeline: a bar for the moves of each step. A click or a drag goes there. */

import { clamp, html, mix, svg } from "./dom.js";

/** @typedef {import("./data-types.js").FilmData} FilmData */

const WIDTH = 1000; // of the charts' own coordinates, in which they are 1 high
const MOST_BARS_SET_APART = 120;
const PIXELS_TO_A_DRAG = 4;

const lane = (/** @type {string} */ kind, /** @type {Element[]} */ ...shapes) =>
  svg("svg", { class: kind, viewBox: `0 0 ${WIDTH} 1`, preserveAspectRatio: "none" }, ...shapes);

/** @param {number} left @param {number} right @param {number} low @param {number} high */
const box = (left, right, low, high) => `M${left} ${1 - low}H${right}V${1 - high}H${left}z`;

export class Timeline {
  /** @type {number[]} */
  xs = [];
  most = 1;
  tree = -1; // the last one passed

  /**
   * @param {FilmData} data
   * @param {(time: number, how: "click" | "drag" | "drop") => void} onSeek
   * @param {(step: number | null, event: PointerEvent) => void} onPoint
   */
  constructor(data, onSeek, onPoint) {
    this.data = data;
    this.head = html("div", { class: "head" });
    this.plot = html("div", { class: "plot" });
    this.scale = html("div", { class: "scale muted" });
    this.ticks = html("div", { class: "ticks muted" });
    this.axis = html("div", { class: "axis muted" });
    this.followed = svg("path", { class: "followed" });
    this.current = svg("rect", { class: "current", y: 0, height: 1 });
    const slider = { role: "slider", tabindex: 0, "aria-label": "Timeline", "aria-valuemin": 1 };
    const parts = [this.scale, this.plot, this.axis, this.ticks];
    this.element = html("div", { class: "timeline", ...slider }, ...parts);
    this.#listen(onSeek, onPoint);
  }

  /**
   * @param {(time: number, how: "click" | "drag" | "drop") => void} onSeek
   * @param {(step: number | null, event: PointerEvent) => void} onPoint
   */
  #listen(onSeek, onPoint) {
    /** @type {{ x: number, isDrag: boolean } | null} */
    let press = null;
    /** @param {string} type @param {(event: PointerEvent) => void} listener */
    const on = (type, listener) => this.plot.addEventListener(type, listener);
    on("pointerdown", (event) => {
      if (event.button) return;
      press = { x: event.clientX, isDrag: false };
      this.plot.setPointerCapture(event.pointerId);
    });
    on("pointermove", (event) => {
      if (press && Math.abs(event.clientX - press.x) > PIXELS_TO_A_DRAG) press.isDrag = true;
      if (press?.isDrag) onSeek(this.#timeAt(event), "drag");
      const step = Math.min(Math.floor(this.#timeAt(event)), this.xs.length - 2);
      onPoint(press?.isDrag ? null : step, event);
    });
    on("pointerup", (event) => {
      if (press) onSeek(this.#timeAt(event), press.isDrag ? "drop" : "click");
      press = null;
    });
    on("pointercancel", () => {
      press = null;
    });
    on("pointerleave", (event) => onPoint(null, event));
  }

  /** @param {PointerEvent} event */
  #timeAt(event) {
    const { left, width } = this.plot.getBoundingClientRect();
    const x = WIDTH * clamp((event.clientX - left) / width, 0, 1);
    const step = this.xs.findLastIndex((place) => place <= x);
    const [from, to] = this.xs.slice(step);
    return to === undefined ? step : step + (x - from) / (to - from);
  }

  /** The outline of a bar for each step. @param {number[]} heights */
  #bars(heights) {
    const isSetApart = this.xs.length <= MOST_BARS_SET_APART;
    const bar = (/** @type {number} */ height, /** @type {number} */ step) => {
      const [left, right] = this.xs.slice(step, step + 2);
      const gap = isSetApart ? Math.min(1, (right - left) / 6) : 0;
      return height ? box(left + gap, Math.max(right - gap, left + 1), 0, height / this.most) : "";
    };
    return heights.map(bar).join("");
  }

  /** Each tree's shares, stacked, and as wide as it is the nearest tree. */
  #shares() {
    const { xs } = this;
    const { shares } = this.data;
    if (!shares) return [];
    const edges = [0, ...xs.slice(1).map((x, at) => (x + xs[at]) / 2), WIDTH];
    const layer = (/** @type {string} */ colour, /** @type {number} */ pairing) => {
      const boxes = shares.byTree.map((row, tree) => {
        const low = row?.slice(0, pairing).reduce((sum, share) => sum + share, 0) ?? 0;
        return row ? box(edges[tree], edges[tree + 1], low, low + row[pairing]) : "";
      });
      return svg("path", { d: boxes.join(""), style: `fill: var(--${colour})` });
    };
    return [lane("shares", ...shares.colours.map(layer))];
  }

  /** @param {FilmData} data */
  load(data) {
    const { places, steps } = data;
    const [first, last] = [places[0], places[places.length - 1]];
    const xOf = (/** @type {number} */ place) => (WIDTH * (place - first)) / (last - first);
    const moves = steps.map(({ scene }) => scene?.moves.length ?? 0);
    Object.assign(this, { data, xs: places.map(xOf), most: Math.max(1, ...moves) });
    const only = (/** @type {boolean} */ isProven) =>
      this.#bars(moves.map((count, at) => (steps[at].isProven === isProven ? count : 0)));
    const waiting = box(this.xs[steps.length], WIDTH, 0, 1);
    const bars = lane(
      "moves",
      svg("path", { class: "waiting", d: waiting }),
      svg("path", { class: "proven", d: only(true) }),
      svg("path", { class: "unproven", d: only(false) }),
      this.current,
      this.followed,
    );
    this.plot.replaceChildren(bars, ...this.#shares(), this.head);
    const ends = [`${this.most} ${this.most > 1 ? "moves" : "move"}`, "0"];
    this.scale.replaceChildren(
      html("div", { class: "moves" }, ...ends.map((words) => html("span", {}, words))),
      ...(data.shares ? [html("div", { class: "shares" }, "Quartet shares")] : []),
    );
    const tick = (/** @type {[number, string]} */ [place, words]) => {
      const share = `${(100 * xOf(place)) / WIDTH}%`;
      // At either end, the words lean inwards.
      return html("span", { style: `left: ${share}; translate: -${share}` }, words);
    };
    this.ticks.replaceChildren(...data.ticks.map(tick));
    this.axis.textContent = data.axis === "Tree" ? "Tree" : "Position";
    this.axis.title = data.axis;
    this.element.ariaValueMax = String(places.length);
    this.tree = -1;
  }

  /** Mark the moves that carry any of these taxa. Returns how many they are. @param {Set<number>} taxa */
  follow(taxa) {
    const carries = (/** @type {number[]} */ moving) => moving.some((taxon) => taxa.has(taxon));
    const counts = this.data.steps.map(({ scene }) => scene?.moving.filter(carries).length ?? 0);
    this.followed.setAttribute("d", this.#bars(counts));
    return counts;
  }

  /** @param {number} step */
  select(step) {
    this.current.setAttribute("x", this.xs[step]);
    this.current.setAttribute("width", this.xs[step + 1] - this.xs[step]);
  }

  /** @param {number} time */
  show(time) {
    const tree = Math.floor(time);
    const x = mix(this.xs[tree], this.xs[tree + 1] ?? WIDTH, time - tree);
    this.head.style.translate = `${(100 * x) / WIDTH}%`;
    if (tree === this.tree) return;
    this.tree = tree;
    this.element.ariaValueNow = String(tree + 1);
    this.element.ariaValueText = this.data.labels[tree];
  }
}
