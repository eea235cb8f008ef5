/**
 * One question of a storyboard, from `phylovec_core/teaching/storyboards/asking.py`, while it waits.
 * Every verdict comes with the question; this only keeps count of what has been picked.
 */

import { button, clamp, svg } from "./dom.js";
import { clickedThing } from "./storyboard-clicks.js";
import { byLayer, stillMark } from "./storyboard-picture.js";

const NOTE_SIZE = 17;

export class Asking {
  picked = new Set();
  wrong = null; // the last answer, if it was wrong: its reason, and which choice it was
  stray = ""; // why the last click was no answer at all, if it was none

  /**
   * `onChange()` follows every pick, and `onAnswer(indices)` the last one that was needed.
   * `frameMarks` are those on view under the question.
   */
  constructor(question, marks, frameMarks, picture, { onChange, onAnswer }) {
    Object.assign(this, { question, marks, frameMarks, picture, onChange, onAnswer });
    this.controls = question.choices.map((choice, index) =>
      choice.area
        ? this.#target(choice, index)
        : button(choice.label, (event) => this.#pressed(index, event)),
    );
    this.buttons = this.controls.filter((control) => control.matches("button"));
    this.targets = this.controls.filter((control) => !control.matches("button"));
    this.drawing = svg("g", { class: "remarks" });
  }

  /** The second half of a double click was meant for the question before. */
  #pressed(index, { detail }) {
    if (detail < 2 || this.isOpen) this.pick(index);
  }

  get isOpen() {
    return this.drawing.isConnected;
  }

  #target({ label, area: [x, y, width, height] }, index) {
    const isRound = Math.abs(width - height) < 1;
    return svg("rect", {
      ...{ x, y, width, height, rx: isRound ? width / 2 : 7 },
      class: "target",
      role: "button",
      tabindex: 0,
      "aria-label": label,
      onkeydown: (event) => {
        if (event.key !== "Enter" && event.key !== " ") return;
        event.preventDefault();
        this.pick(index);
      },
    });
  }

  /** Put the targets on the picture, once that has come to rest. */
  open() {
    if (this.isOpen) return;
    this.picture.over.append(...this.targets, this.drawing);
    this.#draw();
  }

  close() {
    this.picture.under.replaceChildren();
    this.picture.over.replaceChildren();
  }

  /** Judge a click on the picture: as one of the choices, or else by saying what is there. */
  click({ target, detail, clientX, clientY }) {
    if (!this.isOpen) return;
    // A screen reader presses a target without a pointer.
    if (!detail && this.targets.includes(target)) return this.pick(this.controls.indexOf(target));
    const { question, picture } = this;
    const toPicture = picture.element.getScreenCTM().inverse();
    const point = new DOMPoint(clientX, clientY).matrixTransform(toPicture);
    const marks = [...this.frameMarks, ...question.marks.map((number) => this.marks[number])];
    const thing = clickedThing(point, marks, question.choices, toPicture.a);
    if (thing?.choice !== undefined) return this.pick(thing.choice);
    const whereInstead = this.targets.length
      ? "Click one of the places with a dashed outline."
      : "Answer with one of the buttons above the picture.";
    const reason = question.asides[thing?.key] ?? (question.elsewhere || whereInstead);
    this.stray = thing ? `${thing.words} ${reason}` : reason;
    this.wrong = null;
    this.#draw();
    this.onChange();
  }

  /** A key that is a button's whole label presses it. Returns whether there was one. */
  type(key) {
    const index = this.question.choices.findIndex(({ label }) => label === key);
    if (index >= 0) this.pick(index);
    return index >= 0;
  }

  #objection(index) {
    const clash = this.question.clashes.find(
      ([one, other]) =>
        (one === index && this.picked.has(other)) || (other === index && this.picked.has(one)),
    );
    return this.question.choices[index].wrong ?? clash?.[2];
  }

  pick(index) {
    const objection = this.#objection(index);
    this.stray = "";
    this.wrong = objection ? { ...objection, index } : null;
    if (this.picked.has(index)) this.picked.delete(index);
    else if (!objection) this.picked.add(index);
    if (this.picked.size === this.question.needed) {
      this.onAnswer([...this.picked].sort((one, other) => one - other));
      return;
    }
    this.#draw();
    this.onChange();
  }

  #draw() {
    const { question, picked, wrong, picture } = this;
    const shows = [...picked].flatMap((index) => question.choices[index].shows);
    const marks = [...question.marks, ...shows, ...(wrong?.evidence ?? [])]
      .map((number) => this.marks[number])
      .sort(byLayer);
    const isBehind = ({ kind }) => kind === "box" || kind === "line";
    picture.under.replaceChildren(...marks.filter(isBehind).map(stillMark));
    this.drawing.replaceChildren(...marks.filter((mark) => !isBehind(mark)).map(stillMark));
    for (const [index, control] of this.controls.entries()) {
      control.classList.toggle("wrong", index === wrong?.index);
      if (question.needed > 1) control.setAttribute("aria-pressed", picked.has(index));
    }
    const area = wrong && question.choices[wrong.index].area;
    if (area) this.#note(`✗ ${wrong.note || "not this one"}`, area);
  }

  /** A tag at the place that was clicked: inside a large one, left of a name, else above it. */
  #note(words, [x, y, width, height]) {
    const label = svg("text", { "font-size": NOTE_SIZE, dy: "0.34em" }, words);
    const tag = this.drawing.appendChild(svg("g", { class: "objection" }, label));
    const [across, high] = [label.getComputedTextLength() + 14, 1.5 * NOTE_SIZE];
    tag.prepend(svg("rect", { x: -across / 2, y: -high / 2, width: across, height: high, rx: 6 }));
    let [middle, level] = [x + width / 2, y - high / 2 - 4];
    if (height > 4 * high) level = y + height - high / 2;
    else if (width > 1.5 * height) [middle, level] = [x - across / 2 - 4, y + height / 2];
    else if (y < high) level = y + height + high / 2 + 4;
    middle = clamp(middle, across / 2, this.picture.width - across / 2);
    tag.setAttribute("transform", `translate(${middle} ${level})`);
  }
}
