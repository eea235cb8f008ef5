// @ts-check
/** Going from one model to another without a jump: nodes and entries travel to their new places. */

import { sameClades, shapesOf } from "./by-hand.js";
import { ease, mix, prefersStillness } from "./dom.js";
import { ROOT } from "./path.js";

const MILLISECONDS = 420;
// The browser gives each sliding entry a layer of its own, and a hundred layers cost it whole frames.
const MOST_SLIDING_ENTRIES = 48;

/** @typedef {(node: number) => [number, number] | undefined} Start A place on the canvas. */

export class Glide {
  #request = 0;
  #begin = () => {};
  #land = () => {};

  /** @param {any} player */
  constructor(player) {
    this.player = player;
  }

  /** Put everything in its place at once. */
  finish() {
    this.#begin();
    cancelAnimationFrame(this.#request);
    this.#land();
    this.#land = () => {};
  }

  /**
   * Call `begin` after the tasks that are waiting, or sooner if the picture is needed at rest.
   * @param {() => void} begin
   */
  soon(begin) {
    this.#begin = () => {
      this.#begin = () => {};
      begin();
    };
    setTimeout(() => this.#begin());
  }

  /**
   * Call `change`, which puts another model on the stage, and let the trees grow into it.
   * @param {() => void} change
   * @param {(Start | undefined)[]} starts by side, for nodes of the old model that are held elsewhere
   */
  trees(change, starts = []) {
    const { stage } = this.player;
    const [before, levels] = [stage.model, stage.look.levels];
    /** @type {[number, number][][]} */
    const places = stage.sides.map((/** @type {any} */ side, /** @type {number} */ at) =>
      Array.from(side.tree.x, (_, node) => starts[at]?.(node) ?? [side.px(node), side.py(node)]),
    );
    stage.withoutPainting(() => {
      this.finish();
      // Type and discs keep their size, though the trees may have become shallower.
      stage.fewestLevels = levels;
      change();
    });
    if (prefersStillness()) return stage.draw();
    const { model, look } = stage;
    const paths = shapesOf(model).map((shape, at) => {
      const { tree, px, py, toward } = stage.sides[at];
      const was = sameClades([shape, model.data], [shapesOf(before)[at], before.data]);
      const [x, y] = [tree.x.slice(), tree.y.slice()];
      for (const node of shape.nodes) {
        const place = places[at][(node !== ROOT && was[node]) || node];
        if (!place) continue;
        x[node] += (toward * (place[0] - px(node))) / look.treeWidth;
        y[node] += (place[1] - py(node)) / look.row;
      }
      return { tree, from: { x, y }, to: { x: tree.x.slice(), y: tree.y.slice() } };
    });
    const show = (/** @type {number} */ share) => {
      for (const { tree, from, to } of paths) {
        for (let node = 0; node < tree.x.length; node++) {
          tree.x[node] = mix(from.x[node], to.x[node], share);
          tree.y[node] = mix(from.y[node], to.y[node], share);
        }
      }
      stage.draw();
    };
    const begun = performance.now();
    const tick = () => {
      const share = (performance.now() - begun) / MILLISECONDS;
      if (share >= 1) return this.finish();
      show(ease(share));
      this.#request = requestAnimationFrame(tick);
    };
    this.#land = () => {
      for (const { tree, to } of paths) Object.assign(tree, to);
      stage.draw();
    };
    tick();
  }

  /**
   * Call `change`, which builds the vectors anew, and let the entries slide from where they were.
   * @param {() => void} change
   */
  entries(change) {
    const { strip } = this.player;
    /** @type {Map<string, { entry: HTMLElement, x: number, y: number }>} */
    const before = strip.entriesOnView();
    // An entry that is still sliding goes on from where it has got to.
    for (const place of before.values()) {
      const offsets = getComputedStyle(place.entry).translate.split(" ");
      place.x += Number.parseFloat(offsets[0]) || 0;
      place.y += Number.parseFloat(offsets[1]) || 0;
    }
    change();
    if (prefersStillness()) return;
    let slides = [...strip.entriesOnView()].flatMap(([key, { entry, x, y }]) => {
      const old = before.get(key) ?? { x, y };
      const [across, down] = [old.x - x, old.y - y];
      return Math.abs(across) + Math.abs(down) < 1 ? [] : [{ entry, across, down }];
    });
    if (slides.length > MOST_SLIDING_ENTRIES) {
      slides = slides.filter(({ entry }) => entry.matches(".moved, .previewed"));
    }
    for (const { entry, across, down } of slides.slice(0, MOST_SLIDING_ENTRIES)) {
      const slide = { translate: [`${across}px ${down}px`, "0 0"] };
      entry.animate(slide, { duration: 0.6 * MILLISECONDS, easing: "ease-out" });
    }
  }

  /**
   * Show a model in place of the player's, at the same zoom and scroll.
   * @param {any} model
   * @param {(Start | undefined)[]} [starts]
   */
  to(model, starts) {
    const { player } = this;
    if (player.whole && !model.whole) player.whole = model;
    this.entries(() => this.trees(() => player.load(model, true), starts));
  }
}
