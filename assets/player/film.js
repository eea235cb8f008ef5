// @ts-check
/**
 * A series of trees as a film: the player, going through one model after another.
 *
 * Its clock counts steps from tree to tree. `data-types.js` declares its data, as `FilmData`. A live
 * page is sent `{ step }`, to open that step on Compare.
 */

import { stripLegends } from "./colour-strip.js";
import { clamp, html } from "./dom.js";
import { FilmPanel } from "./film-panel.js";
import { Reel, sceneAsPlayerData } from "./film-reel.js";
import { Timeline } from "./film-timeline.js";
import { taxaBelow } from "./layout.js";
import { finder } from "./panels.js";
import { ROOT, taxonOf } from "./path.js";
import { MARGIN, measure, sideOf } from "./picture.js";
import { Player } from "./player.js";

/** @typedef {import("./data-types.js").FilmData} FilmData */

const [SLOWEST_MOVE, QUICKEST_MOVE] = [1.4, 0.5]; // in seconds
const SECONDS_A_STEP = 10; // In a step of more moves than fit into this, they hurry.
const SECONDS_TO_SKIP_A_STEP = 2.5; // with the arrow keys
const LEVELS_TO_FILL_THE_WIDTH = 7;
const MOST_ROWS_ALL_NAMED = 50; // even if the window is too low for them
const MOST_FOLLOWED_NAMED = 12;

/** All that must be the same for new data to go into the film as it runs. @param {FilmData} data */
const castOf = ({ kind, viewKey, names, about, colours, clades, strips, cells, rows }) =>
  JSON.stringify([kind, viewKey, names, about, colours, clades, strips, cells, rows]);

export class Film extends Player {
  /** @type {Set<number>} */
  followed = new Set();
  /** @type {import("./film-reel.js").Moment["other"]} */
  fadingTree = undefined;
  /** @type {any} */
  pinned = null;
  isByMove = false; // whether the viewer asked for one move, rather than one step
  wantsMore = false; // whether it was playing when it ran out of the steps worked out so far

  /** @param {FilmData} data @param {(message: unknown) => void} send */
  constructor(data, send) {
    const reel = new Reel(data, Boolean(data.view.numbers));
    super(sceneAsPlayerData(data, reel.sceneAtRest(0)), send);
    this.reel = reel;
    this.post = send;
    this.panel = new FilmPanel(this);
    this.timeline = new Timeline(
      data,
      (time, how) => this.#seek(time, how),
      (step, event) => this.#describeStep(step, event),
    );
    this.sharesKey = html("div", { class: "legend shares-key" });
    this.strip.linesOnView = 1;
    this.stage.fewestLevels = LEVELS_TO_FILL_THE_WIDTH;
    this.stage.overlay = /** @type {any} */ (() => this.#drawFadingTree());
    /** @type {any} */ (this.stage).onRefit = () => this.#fitTheLongestName();
    this.shell.onKey = /** @type {any} */ ((/** @type {string} */ key) => this.#onKey(key));
    this.transport.scrubber.remove();
    this.finder.replaceChildren(...finder(this).slice(1));
    this.titles.lastChild.remove();
    const main = html("div", {}, this.titles, this.stage.element);
    this.transport.element.after(
      this.timeline.element,
      this.sharesKey,
      html("div", { class: "screen" }, main, this.panel.element),
      this.strip.element,
    );
    this.element.classList.add("film");
  }

  start() {
    const { names, view } = this.reel.data;
    this.#load(this.reel.data);
    this.shell.start(this.transport, () => this.resize());
    this.transport.jump(view.tree);
    this.follow(names.flatMap((name, at) => (view.followed.includes(name) ? [at] : [])));
  }

  /** Take more steps, or other shares, without stopping. Returns whether it could. @param {FilmData} data */
  takeUpdate(data) {
    if (castOf(data) !== castOf(this.reel.data)) return false;
    const { transport, wantsMore } = this;
    const isOtherHeight = Boolean(data.shares) !== Boolean(this.reel.data.shares);
    this.#load(data);
    if (transport.goal > this.reel.steps || transport.time > this.reel.steps) transport.jump(0);
    if (isOtherHeight) this.resize();
    this.follow([...this.followed], true);
    if (wantsMore && !transport.playing && transport.time < this.reel.steps) transport.toggle();
    return true;
  }

  /** @param {FilmData} data */
  #load(data) {
    this.reel = new Reel(data, this.reel.showsNumbers);
    /** @type {any} */ (this.transport).steps = this.reel.steps;
    this.transport.controls.hidden = false;
    this.timeline.load(data);
    this.#fillLegend();
    this.#use(this.reel.atRest(0).model);
  }

  /** The player's own legend is about paths, which a film does not colour. */
  fillPanels() {}

  #fillLegend() {
    const { clades, strips, cells, shares } = this.reel.data;
    const follows = (/** @type {number[]} */ taxa) => ({
      tabindex: 0,
      class: "follows",
      onclick: () => this.follow(taxa),
      onkeydown: (/** @type {KeyboardEvent} */ event) => event.key === "Enter" && this.follow(taxa),
    });
    /** @param {string} colour @param {string} text */
    const key = (colour, text, attributes = {}) => {
      const swatch = html("i", { class: "swatch", style: `color: var(--${colour})` });
      return html("li", { title: text, ...attributes }, swatch, text);
    };
    /** @param {string} title @param {HTMLElement[]} keys */
    const line = (title, keys) =>
      keys.length > 0 && html("ul", {}, html("li", { class: "muted" }, title), ...keys);
    /** @param {number} strip @param {number[]} classes */
    const followsClasses = (strip, classes) =>
      follows(cells[strip].flatMap((cell, at) => (classes.includes(cell[0]?.[0]) ? [at] : [])));
    const numbers = html("input", {
      type: "checkbox",
      checked: this.reel.showsNumbers,
      onchange: () => this.#showNumbers(numbers.checked),
    });
    const vector =
      "The tree as a vector, with its taxa underlined. Each step numbers the taxa in its own best order.";
    const pairings = shares?.pairings.map((text, at) => key(shares.colours[at], text)) ?? [];
    this.sharesKey.replaceChildren(line("Quartets that put", pairings) || "");
    this.below.replaceChildren(
      html(
        "div",
        { class: "legend" },
        html("p", { class: "muted" }, vector, html("label", {}, numbers, "Numbers on the tree")),
        line(
          "Clades of the first tree:",
          clades.map(({ text, colour, taxa }) => key(`c${colour}`, text, follows(taxa))),
        ),
        stripLegends(strips, /** @type {any} */ (followsClasses)),
      ),
    );
  }

  /** @param {boolean} isOn */
  #showNumbers(isOn) {
    this.reel = new Reel(this.reel.data, isOn);
    this.show(this.transport.time);
    this.resize();
  }

  /** Columns and type stay the same all through the film, so they are measured on one tree. */
  #fitTheLongestName() {
    const { reel, stage } = this;
    const { names, stills } = reel.data;
    const longest = names.reduce((best, x, at) => (x.length > names[best].length ? at : best), 0);
    const tree = stills.findIndex((_, at) => reel.sceneAtRest(at).taxa.includes(longest));
    const { model } = reel.atRest(Math.max(0, tree));
    if (!model.marks.length) model.marks = [{ taxon: 1 }];
    stage.look = measure(stage.painter, model, { ...stage.look, levels: stage.fewestLevels });
    stage.look.treeWidth -= stage.look.liftShift / 2; // room for the names of a lifted subtree
  }

  /** Put another model on view, in the same rows and columns. @param {any} model */
  #use(model) {
    const { stage, strip } = this;
    const scale = /** @type {any} */ (stage).theme?.scale;
    this.model = stage.model = stage.painter.model = model;
    Object.assign(stage, { time: 0, camera: null });
    this.tooltip.hidden = true;
    this.#markFollowed();
    strip.load(model, true);
    if (scale) strip.resize(scale);
  }

  /** Light what is followed. Where rows are too thin for names, name it, and what moves. */
  #markFollowed() {
    const model = /** @type {any} */ (this.model);
    const leaves = model.leavesOf(this.followed);
    const named = [
      ...leaves.slice(0, MOST_FOLLOWED_NAMED),
      ...model.path.hops.map((/** @type {{ node: number }} */ hop) => hop.node),
    ];
    // A tree without any marks would be zoomed until all its names can be read.
    model.marks = (named.length ? named : [ROOT]).map((node) => ({ taxon: taxonOf(node) }));
    this.pinned = leaves.length ? { tips: new Set(leaves) } : null;
    this.stage.lit = this.pinned;
  }

  /** @param {number[]} taxa @param {boolean} keepsTheSearch */
  follow(taxa, keepsTheSearch = false) {
    if (!keepsTheSearch) this.panel.search.value = "";
    if (this.panel.following.matches(":focus-within")) this.element.focus({ preventScroll: true });
    this.followed = new Set(taxa);
    this.panel.showFollowed(this.timeline.follow(this.followed));
    this.#markFollowed();
    this.show(this.transport.time);
  }

  /** @param {number | null} node */
  click(node) {
    if (!node || node === ROOT) return;
    const model = /** @type {any} */ (this.model);
    const { from } = model.frameAt(this.stage.time);
    const taxa = taxaBelow(from, from.drawnAs[node]).map((taxon) => model.data.taxa[taxon - 1]);
    const isAgain = taxa.length === this.followed.size && taxa.every((x) => this.followed.has(x));
    this.follow(isAgain ? [] : taxa);
  }

  /** `show` writes the caption, since it changes with each move. */
  caption() {
    return "";
  }

  /** @param {number} time @param {number} step @param {number} move */
  #words(time, step, move) {
    const { labels, steps } = this.reel.data;
    const { scene, words } = steps[step];
    if (time === labels.length - 1) return "This is the last tree.";
    if (time === steps.length) return "The next steps are not worked out yet.";
    if (time === step) return `To ${labels[step + 1]}: ${words}.`;
    if (scene && move) return `${move} of ${scene.moves.length}: ${scene.captions[move - 1]}`;
    const [before, after] = [step, step + 1].map((at) => this.reel.sceneAtRest(at).taxa);
    if (before.length === after.length && scene?.taxa.length === after.length) {
      return `To ${labels[step + 1]}: ${words}.`;
    }
    return "Taxa that only one of the two trees has fade out or in, which takes no move.";
  }

  /** @param {number} time */
  show(time) {
    const { reel, stage, transport } = this;
    const { labels } = reel.data;
    const step = Math.min(Math.floor(time), reel.steps - 1);
    const { length, model } = reel.step(step);
    const moves = Number.isInteger(time) ? 0 : Math.ceil(reel.movesAt(time));
    const move = moves > 0 && moves <= model.steps ? moves : 0;
    const moment = reel.momentAt(time);
    /** @type {any} */ (this.model).fading = null;
    if (moment.model !== this.model) this.#use(moment.model);
    moment.model.fading = moment.tree;
    this.fadingTree = moment.other;
    stage.follows = Boolean(stage.look?.named) && /** @type {any} */ (stage).mostScroll > 1;
    stage.show(moment.time);
    this.strip.show(moment.time);
    this.timeline.show(time);
    if (step !== this.panel.step) this.timeline.select(step);
    this.panel.show(step, move);

    const title = Number.isInteger(time) ? labels[time] : `${labels[step]} → ${labels[step + 1]}`;
    const words = this.#words(time, step, move);
    if (transport.caption.textContent !== words) transport.caption.textContent = words;
    if (this.title.textContent !== title) this.title.textContent = stage.canvas.ariaLabel = title;
    if (Number.isInteger(time)) this.element.dataset.step = time;

    const seconds = length * clamp(SECONDS_A_STEP / length, QUICKEST_MOVE, SLOWEST_MOVE);
    const skips = !transport.playing && !this.isByMove;
    /** @type {any} */ (transport).secondsAStep = skips
      ? Math.min(seconds, SECONDS_TO_SKIP_A_STEP)
      : seconds;
    if (time === transport.goal) this.isByMove = false;
    this.wantsMore = transport.playing || (this.wantsMore && time === reel.steps);
  }

  /** During a fade, veil the tree on view, and draw the other over it. */
  #drawFadingTree() {
    if (!this.fadingTree) return;
    const { model, tree, share } = this.fadingTree;
    const { painter, look, margin, element } = /** @type {any} */ (this.stage);
    const side = sideOf(tree, 1, look, margin - element.scrollTop, 0, false);
    painter.patch(-10, -10, side.namesX + 10, look.height + 20, look.paper, share);
    painter.model = model;
    painter.branches(side, tree.shown, { alpha: share });
    painter.tips(side, tree.tips, share);
    painter.model = this.model;
  }

  /** @param {number} time @param {"click" | "drag" | "drop"} how */
  #seek(time, how) {
    const { reel, transport } = this;
    const step = Math.min(Math.floor(time), reel.steps - 1);
    if (how === "click") transport.jump(step);
    else if (how === "drag" || time >= reel.steps) transport.jump(time);
    else transport.jump(this.#afterMove(step, Math.round(reel.movesAt(time))));
  }

  /** Before the first move and after the last stand the two trees. @param {number} step @param {number} moves */
  #afterMove(step, moves) {
    if (moves <= 0) return step;
    return moves < this.reel.step(step).model.steps ? this.reel.timeAfter(step, moves) : step + 1;
  }

  /** @param {number} step @param {number} move Counting from 1. */
  playMove(step, move) {
    this.transport.jump(this.reel.timeAfter(step, move - 1));
    this.isByMove = true;
    // It stops just short of the next tree, where the list would change to the next step's.
    this.transport.glideTo(Math.min(this.reel.timeAfter(step, move), step + 1 - 1e-10));
  }

  /** The down and up keys go by one move. @param {string} key */
  #onKey(key) {
    if (key === "Escape" && this.followed.size) this.follow([]);
    if (key !== "ArrowDown" && key !== "ArrowUp") return false;
    const { reel, transport } = this;
    const isOn = key === "ArrowDown";
    const time = transport.playing ? transport.time : transport.goal;
    const step = isOn ? Math.floor(time + 1e-9) : Math.ceil(time) - 1;
    if (step < 0 || step >= reel.steps) return true;
    const { model } = reel.step(step);
    const made = Math.max(0, time === step + 1 ? model.steps : reel.movesAt(Math.max(time, step)));
    const moves = isOn ? Math.floor(made) + 1 : Math.ceil(Math.min(made, model.steps)) - 1;
    this.isByMove = true;
    transport.glideTo(this.#afterMove(step, moves));
    return true;
  }

  /** @param {number | null} step @param {PointerEvent} event */
  #describeStep(step, event) {
    const { labels, steps } = this.reel.data;
    if (step === null) this.tooltip.hidden = true;
    else {
      const words = steps[step]?.words ?? "not worked out yet";
      this.showTooltip(`${labels[step]} to ${labels[step + 1]}: ${words}`, event);
    }
  }

  /** @param {number} step */
  openStep(step) {
    this.transport.jump(this.transport.time);
    this.post({ step });
  }

  /** @param {number} above @param {number} scale */
  stageHeight(above, scale) {
    const below = this.strip.element.offsetHeight + this.below.offsetHeight;
    if (this.shell.isPresenting) return innerHeight - above - below - 12;
    // The legend may lie under the window's edge, and the vector too if names need the room.
    const { pageTop } = /** @type {any} */ (this);
    const room = innerHeight - pageTop - above - this.strip.element.offsetHeight - 8;
    const { rows, metrics } = this.reel.data;
    const toNameAll =
      rows <= MOST_ROWS_ALL_NAMED ? rows * metrics.thinnestNamedRow + 2 * MARGIN : 0;
    const most = Math.max(innerHeight - above - 110, toNameAll);
    return this.stage.heightFor(this.model, scale, room, most);
  }

  /** What is on screen, for `kept-view.js`. */
  currentView() {
    const { names } = this.reel.data;
    const followed = [...this.followed].map((taxon) => names[taxon]);
    return { tree: Math.floor(this.transport.time), followed, numbers: this.reel.showsNumbers };
  }
}
