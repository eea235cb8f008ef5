/** How far a learner has come in one storyboard. With a `bookmark`, it survives a reload. */

import { keepPlace, keptPlace } from "./bookmark.js";
import { button, html } from "./dom.js";

const listOf = (stored) => (Array.isArray(stored) ? stored : []);

export class Progress {
  step = null;
  variant = 0; // 0 is the story as first told
  missed = []; // chapters with a wrong answer, or one that was shown
  finished = []; // chapters whose last question has been passed
  shown = []; // steps whose answer was shown, and has not been given since
  answers = {}; // by step: the label of the first choice picked, or "" if the answer was shown

  /** A variant that is `sharedAs` some name is also that of the other lessons that use the name. */
  constructor(bookmark, sharedAs) {
    this.bookmark = bookmark;
    this.shared = bookmark && sharedAs && { ...bookmark, name: "variant", version: sharedAs };
    const kept = keptPlace(bookmark);
    if (Number.isInteger(kept?.step)) this.step = kept.step;
    // Release 1.1 had just one other variant, and stored `isSwitched`.
    const variant = keptPlace(this.shared)?.variant ?? kept?.variant ?? Number(kept?.isSwitched);
    if (variant > 0) this.chooseVariant(variant);
    this.#readScore();
  }

  /** Before every change, since another tab may have the same lesson open. */
  #readScore() {
    const kept = keptPlace(this.bookmark);
    if (!kept) return;
    for (const list of ["missed", "finished", "shown"]) this[list] = listOf(kept[list]);
    this.answers = { ...kept.answers };
  }

  update(changes) {
    this.#readScore();
    Object.assign(this, changes);
    const { step, variant, missed, finished, shown, answers } = this;
    keepPlace(this.bookmark, { step, variant, missed, finished, shown, answers });
  }

  chooseVariant(variant) {
    this.update({ variant });
    keepPlace(this.shared, { variant });
  }

  /** Only the first go at a chapter counts. */
  record(list, chapter) {
    this.#readScore();
    if (this.finished.includes(chapter) || this[list].includes(chapter)) return;
    this.update({ [list]: [...this[list], chapter] });
  }

  recordAnswer(step, label) {
    this.#readScore();
    this.update({ answers: { [step]: label, ...this.answers } });
  }

  markShown(step, isShown) {
    this.#readScore();
    const others = this.shown.filter((other) => other !== step);
    this.update({ shown: isShown ? [...others, step] : others });
  }

  get score() {
    const right = this.finished.filter((chapter) => !this.missed.includes(chapter));
    return this.finished.length
      ? `Right first time: ${right.length} of ${this.finished.length}`
      : "";
  }
}

/** A bar that fills, in one part for each chapter. A click on a part goes to its beginning. */
export class ChapterBar {
  constructor(frames, goTo) {
    this.chapters = [];
    for (const [step, { chapter }] of frames.entries()) {
      if (this.chapters.at(-1)?.title !== chapter) {
        this.chapters.push({ title: chapter, first: step, length: 0 });
      }
      this.chapters.at(-1).length += 1;
    }
    for (const part of this.chapters) {
      const name = part.title || "From the start";
      part.element = button(html("span", {}, part.title), () => goTo(part.first), {
        title: name,
        "aria-label": name,
      });
    }
    const parts = this.chapters.map(({ element }) => element);
    this.element = html("nav", { class: "chapters", "aria-label": "Chapters" }, ...parts);
  }

  show(step) {
    for (const { element, first, length } of this.chapters) {
      element.style.setProperty("--done", `${(100 * (step + 1 - first)) / length}%`);
      element.ariaCurrent = step >= first && step < first + length ? "step" : null;
    }
  }
}
