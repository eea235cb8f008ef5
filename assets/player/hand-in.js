// @ts-check
/** The sheet that ends Practice: the learner's name, first answers and score, to print or save. */

import { button, html } from "./dom.js";

/**
 * @typedef {{seed: number, prompts: string[]}} SheetData From `phylovec_core/teaching/hand_in.py`.
 * @typedef {{chapter: string, question: unknown}} Frame
 * @typedef {object} Score The parts of a storyboard's `Progress` that the sheet reads.
 * @property {string[]} finished
 * @property {string[]} missed
 * @property {number[]} shown
 * @property {Record<number, string>} answers
 */

const COLUMNS = ["Question", "First answer", "Result"];
const RIGHT = "Right first time";
const NO_ANSWER = "–";
const CAVEAT = "This sheet is a record of practice, made in your browser. It is not a secure exam.";
const PRINT_STYLE = `
body { margin: 2em; font: 12pt / 1.4 system-ui, sans-serif; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 0.4em 0.8em 0.4em 0; border-bottom: 1px solid #888; text-align: left; }`;

/** @param {string} chapter @param {number[]} steps @param {Score} score */
function resultOf(chapter, steps, { finished, missed, shown, answers }) {
  if (steps.some((step) => shown.includes(step))) return "Answer shown";
  if (!finished.includes(chapter)) {
    return steps.some((step) => step in answers) ? "Not finished" : "Not answered";
  }
  if (!missed.includes(chapter)) return RIGHT;
  const wasShown = steps.some((step) => answers[step] === "");
  return wasShown ? "Right after seeing the answer" : "Right after a mistake";
}

/**
 * A question is one chapter. A vector to finish is asked entry by entry, and so has many steps.
 * @param {string[]} prompts @param {Frame[]} frames @param {Score} score
 */
function rowsOf(prompts, frames, score) {
  return [...new Set(frames.map(({ chapter }) => chapter))].map((chapter, at) => {
    const steps = frames.flatMap((frame, step) =>
      frame.question && frame.chapter === chapter ? [step] : [],
    );
    const answers = steps.map((step) => score.answers[step] || NO_ANSWER);
    const given = answers.some((answer) => answer !== NO_ANSWER) ? answers.join(" ") : NO_ANSWER;
    return [`${at + 1}. ${prompts[at]}`, given, resultOf(chapter, steps, score)];
  });
}

export class HandIn {
  /** @type {string[][]} */
  #rows = [];

  /** @param {SheetData} data @param {Frame[]} frames @param {Score} score */
  constructor(data, frames, score) {
    this.data = data;
    this.title = `Trees as vectors: question set ${data.seed}`;
    this.name = /** @type {HTMLInputElement} */ (
      html("input", { type: "text", autocomplete: "name", maxlength: 80 })
    );
    this.record = html("div");
    this.status = html("span", { role: "status" });
    const actions = [
      button("Print, or save as PDF", () => this.#ifNamed(this.#print), { class: "primary" }),
      button("Save as text", () => this.#ifNamed(this.#save)),
      button("Close", () => this.element.close()),
    ];
    this.element = /** @type {HTMLDialogElement} */ (
      html(
        "dialog",
        { class: "hand-in", "aria-label": "Sheet to hand in" },
        html("h2", {}, this.title),
        html("label", {}, "Your name", this.name),
        this.record,
        html("div", { class: "actions" }, ...actions, this.status),
      )
    );
    // A space or an arrow in the name must not step the lesson behind the sheet.
    this.element.addEventListener("keydown", (event) => event.stopPropagation());
    const open = () => {
      this.#rows = rowsOf(data.prompts, frames, score);
      this.record.replaceChildren(...this.#recordAsHtml());
      this.element.showModal();
    };
    this.button = button("Sheet to hand in", open, { class: "primary" });
  }

  get #total() {
    const right = this.#rows.filter((row) => row.at(-1) === RIGHT);
    return `${RIGHT}: ${right.length} of ${this.#rows.length}`;
  }

  get #signature() {
    const date = new Date().toLocaleString("en-GB", { dateStyle: "long", timeStyle: "short" });
    return [`Name: ${this.name.value.trim()}`, `Date: ${date}`];
  }

  #recordAsHtml() {
    /** @param {string} tag @param {string[]} cells */
    const row = (tag, cells) => html("tr", {}, ...cells.map((cell) => html(tag, {}, cell)));
    return [
      html("table", {}, row("th", COLUMNS), ...this.#rows.map((cells) => row("td", cells))),
      html("p", {}, html("b", {}, this.#total)),
      html("p", { class: "muted" }, CAVEAT),
    ];
  }

  /** @param {() => void} action */
  #ifNamed(action) {
    const isNamed = Boolean(this.name.value.trim());
    this.status.textContent = isNamed ? "" : "Write your name first.";
    if (isNamed) action.call(this);
    else this.name.focus();
  }

  /** From a frame of its own, so that the page around the sheet is left out. */
  #print() {
    this.element.querySelector("iframe")?.remove();
    const frame = /** @type {HTMLIFrameElement} */ (
      html("iframe", { title: this.title, tabindex: -1, srcdoc: "<!doctype html>" })
    );
    frame.addEventListener("load", () => {
      const paper = /** @type {Window} */ (frame.contentWindow);
      paper.document.title = this.title;
      paper.document.body.append(
        html("style", {}, PRINT_STYLE),
        html("h2", {}, this.title),
        ...this.#signature.map((line) => html("p", {}, line)),
        ...this.#recordAsHtml(),
      );
      paper.print();
    });
    this.element.append(frame);
  }

  #save() {
    const questions = this.#rows.map(
      ([question, answer, result]) => `${question}\n   ${COLUMNS[1]}: ${answer}\n   ${result}`,
    );
    const parts = [[this.title, ...this.#signature], questions, [this.#total, CAVEAT]];
    const text = `${parts.map((lines) => lines.join("\n")).join("\n\n")}\n`;
    const href = URL.createObjectURL(new Blob([text], { type: "text/plain;charset=utf-8" }));
    const name = this.name.value.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
    html("a", { href, download: `${["set", this.data.seed, ...name].join("-")}.txt` }).click();
  }
}
