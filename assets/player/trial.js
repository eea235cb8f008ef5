// @ts-check
/**
 * Moves by hand that stay in the browser: the lessons' free play and puzzle, and Compare's "Try it
 * yourself". With a tree on the right, the moves are counted against the fewest, and there are hints.
 */

import { changeOf, cladeInWords, moveInWords, movesLeft, shapesOf } from "./by-hand.js";
import { counted } from "./dom.js";
import { entryInWords } from "./hand.js";
import { shortestPath } from "./hop.js";

/** @typedef {import("./by-hand.js").Change} Change */

export class Trial {
  /** @type {Change[]} */
  made = [];
  /** @type {Change[]} */
  #undone = [];
  #hintsTaken = 0;
  /** The moves that "Show me" made for the user. @type {Set<Change>} */
  shown = new Set();

  /**
   * @param {import("./hand.js").Hand} hand whose player shows the model to start from
   * @param {() => void} onChange
   */
  constructor(hand, onChange) {
    this.hand = hand;
    this.onChange = onChange;
    this.first = hand.player.model;
    this.hasGoal = Boolean(this.first.data.target);
    this.fewest = movesLeft(this.first);
  }

  get model() {
    return this.made.at(-1)?.model ?? this.first;
  }

  get isSolved() {
    return this.hasGoal && movesLeft(this.model) === 0;
  }

  get #shownCount() {
    return this.made.filter((change) => this.shown.has(change)).length;
  }

  get isSolvedUnaided() {
    return this.isSolved && !this.#shownCount;
  }

  /** @param {Change} change one that is on screen already */
  record(change) {
    this.made.push(change);
    this.#undone = [];
    this.#changed();
  }

  #changed() {
    const { hand } = this;
    this.#hintsTaken = 0;
    hand.suggested = null;
    if (hand.player.model !== this.model) hand.glide.to(this.model);
    this.onChange();
  }

  /**
   * @param {Change[]} from
   * @param {Change[]} to
   * @param {number} count
   */
  #shift(from, to, count) {
    this.hand.release();
    to.push(...from.splice(-count).reverse());
    this.#changed();
  }

  /** The first move of a shortest path from where the trial stands. */
  #nextMove() {
    const [left, right] = shapesOf(this.model);
    const [[j, k]] = shortestPath(left.nodes, right.nodes);
    const entry = left.nodes[j - 1];
    return { entry, top: left.branch[entry], landing: { node: left.nodes[k - 1] } };
  }

  /** Ever plainer, in the vector's words for a lesson and in the tree's for a comparison. */
  get #hints() {
    const { entry, top, landing } = this.#nextMove();
    if (!this.hand.rules.isHopsOnly) {
      const moving = cladeInWords(this.model, 0, top);
      return [`Move ${moving}.`, `Move ${moveInWords(this.model, 0, top, landing)}.`];
    }
    return [
      "Compare the vectors band by band. Which inner entries are in the wrong band, or out of order?",
      `Move ${entryInWords(entry)}.`,
      `Move ${entryInWords(entry)} to just before ${entryInWords(landing.node)}.`,
    ];
  }

  #takeHint() {
    const { hand } = this;
    const { entry, top, landing } = this.#nextMove();
    hand.release();
    const hintsLeft = this.#hints.length - ++this.#hintsTaken;
    if (hintsLeft < 0) {
      const change = changeOf(this.model, 0, top, landing);
      this.shown.add(change);
      hand.make(change);
      return;
    }
    hand.suggested = hintsLeft ? null : landing;
    if (hintsLeft < 2) {
      hand.player.pinned = { node: entry, carried: true, side: 0 };
      hand.player.stage.keepOnView(0, hintsLeft ? top : landing.node);
      hand.player.strip.keepOnView(0, entry);
    }
    hand.player.light(null);
    this.onChange();
  }

  /** @returns {import("./edit-bar.js").Actions} */
  get actions() {
    const { made } = this;
    const hint = this.hasGoal && !this.isSolved && (() => this.#takeHint());
    const hintsLeft = hint ? this.#hints.length - this.#hintsTaken : 0;
    return {
      Hint: !this.#hintsTaken && hint,
      "A plainer hint": this.#hintsTaken > 0 && hintsLeft > 0 && hint,
      "Show me": !hintsLeft && hint,
      Undo: made.length > 0 && (() => this.#shift(made, this.#undone, 1)),
      Redo: this.#undone.length > 0 && (() => this.#shift(this.#undone, made, 1)),
      "Start over": made.length > 1 && (() => this.#shift(made, this.#undone, made.length)),
    };
  }

  /** The hint that was asked for last, if any. */
  get hint() {
    return this.#hintsTaken ? this.#hints[this.#hintsTaken - 1] : "";
  }

  /** The count of the moves, in a sentence. */
  get score() {
    const { isHopsOnly } = this.hand.rules;
    const noun = isHopsOnly ? "HOP" : "move";
    const [count, made] = [this.made.length, counted(this.made.length, noun)];
    if (!this.isSolved) {
      return `It can be done in ${counted(this.fewest, noun)}.${count ? ` You have made ${count}.` : ""}`;
    }
    if (this.#shownCount) {
      const shown = this.#shownCount === count ? "" : `${this.#shownCount} of them `;
      return `Solved in ${made}, ${shown}shown to you. Undo to try it by yourself.`;
    }
    if (count > this.fewest) return `Solved in ${made}. It can be done in ${this.fewest}.`;
    if (isHopsOnly) return `Solved in ${made}, the fewest possible.`;
    if (count === this.fewest) return `Solved in ${made}, as few as the shortest path of HOPs.`;
    return `Solved in ${made}, where this taxon order needs ${this.fewest} HOPs.`;
  }
}
