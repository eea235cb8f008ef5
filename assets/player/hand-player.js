// @ts-check
/**
 * The lessons' player, in which the learner makes the HOPs. It needs no server: with a `target` it
 * is a puzzle, and its one message is `{ solved }`, with the number of HOPs, if the learner has made
 * them all. With a `bookmark`, the HOPs survive a reload.
 */

import { keepPlace, keptPlace } from "./bookmark.js";
import { changeOf, moveInWords } from "./by-hand.js";
import { EditBar } from "./edit-bar.js";
import { Hand } from "./hand.js";
import { Player } from "./player.js";
import { Trial } from "./trial.js";

const ROOM_FOR_THE_GAPS = 16;

export class HandPlayer extends Player {
  /**
   * @param {import("./data-types.js").HandData & { bookmark?: import("./bookmark.js").Bookmark }} data
   * @param {(message: unknown) => void} send
   */
  constructor(data, send) {
    super(data, send);
    this.element.classList.add("hand");
    this.strip.lane = ROOM_FOR_THE_GAPS;
    this.hand = new Hand(this, {
      sides: [0],
      isHopsOnly: true,
      dropped: (change) => this.trial.record(change),
    });
    this.bookmark = data.bookmark;
    this.trial = new Trial(this.hand, () => this.#changed());
    this.bar = new EditBar(this.element);
    this.transport.element.append(this.bar.element);
    // There is no path to step through, so the arrow keys are left to the page.
    this.transport.press = () => false;
    this.#refresh();
  }

  start() {
    super.start();
    const { trial, hand } = this;
    try {
      for (const [top, landing, wasShown] of keptPlace(this.bookmark)?.moves ?? []) {
        const change = changeOf(trial.model, 0, top, landing);
        trial.made.push(change);
        if (wasShown) trial.shown.add(change);
      }
    } catch {
      // What was kept is damaged, so the learner starts again.
      trial.made = [];
    }
    if (!trial.made.length) return;
    hand.glide.to(trial.model);
    hand.glide.finish();
    this.#refresh();
  }

  #changed() {
    const { trial } = this;
    this.#refresh();
    const moves = trial.made.map((change) => [change.top, change.landing, trial.shown.has(change)]);
    keepPlace(this.bookmark, { moves });
    if (trial.isSolvedUnaided) /** @type {any} */ (this).send({ solved: trial.made.length });
  }

  #refresh() {
    const { trial } = this;
    this.bar.offer(trial.actions);
    this.hand.say();
    this.element.classList.toggle("solved", trial.isSolved);
  }

  /** @returns {string} */
  caption() {
    const { opening } = /** @type {any} */ (this).data;
    const { trial } = this;
    if (!trial) return opening;
    const last = trial.made.at(-1);
    if (trial.hasGoal) return trial.hint || (last ? trial.score : `${opening} ${trial.score}`);
    if (!last) return opening;
    return `HOP ${trial.made.length}: move ${moveInWords(last.before, 0, last.top, last.landing)}.`;
  }
}
