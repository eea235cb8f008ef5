/**
 * A storyboard from `phylovec_core/teaching/storyboards`: frames that glide, and wait for answers.
 *
 * Its data are a `StoryboardData` of `data_types.py` in that folder. The Learn page adds:
 *   bookmark           under which name to keep the learner's place
 *   skipsQuestions     the lecturer's mode
 *   isScored           whether to count the chapters that were right first time
 *   handIn             what the sheet to hand in needs, if it ends with one
 *   opensAtEnd         whether to show the result first
 *   onward             the label of the button at the end
 *   spare              pixels to leave free below it on the screen
 * A lesson sends `{finished}` on reaching its end and `{onward}` from that button, each with its name.
 * One that is scored has finished only when the learner has answered every question.
 */

import { button, clamp, html, icon } from "./dom.js";
import { HandIn } from "./hand-in.js";
import { Shell } from "./shell.js";
import { MarkPicture } from "./storyboard-picture.js";
import { ChapterBar, Progress } from "./storyboard-progress.js";
import { Asking } from "./storyboard-question.js";
import { Transport } from "./transport.js";

const NARROW = 620;
const SMALLEST_PICTURE = { wide: 260, narrow: 290 };
const RIGHT = "✓ Right.";
const PACE = { secondsAStep: 0.8, restSeconds: 4 };

export class Storyboard {
  step = null;
  verdict = ""; // on the answer that led to this step
  #keyed = new Map();

  constructor(data, send) {
    Object.assign(this, { data, send, layout: data.wide });
    this.progress = new Progress(data.bookmark, data.switchSharedAs);
    this.shell = new Shell("player storyboard");
    this.element = this.shell.element;
    this.picture = new MarkPicture(data.description, send);
    this.last = data.wide.frames.length - 1;
    this.hasFinished =
      (this.progress.step === this.last && !this.#chaptersLeft.length) || data.opensAtEnd;
    this.clock = new Transport(this.last, String, () => this.#show(), PACE);
    if (this.last) this.#addControls();
    else this.element.append(this.picture.element);
  }

  #addControls() {
    const { data } = this;
    this.said = html("p", { class: "said" });
    this.prompt = html("p", { class: "prompt", tabindex: -1 });
    this.answers = html("div", { class: "answers" });
    const asked = html("div", { class: "asked" }, this.prompt, this.answers);
    const words = html("div", { class: "words", "aria-live": "polite" }, this.said, asked);

    const back = { "aria-label": "Previous step", title: "Previous step", class: "back" };
    this.back = button(icon("previous"), () => this.#stepBy(-1), back);
    this.forward = button("", (event) => this.#goOn(event), { class: "forward" });
    // A button of its own, so that a double tap on Next step cannot skip a question.
    this.reveal = button("Show me", (event) => this.#reveal(event), { class: "reveal" });
    this.chapters = new ChapterBar(data.wide.frames, (step) => this.#jump(step));
    this.switch = this.#switchControl();
    this.score = html("span", { class: "muted score" });
    this.handIn = data.handIn && new HandIn(data.handIn, data.wide.frames, this.progress);
    const canPlay = data.skipsQuestions || !data.wide.frames.some(({ question }) => question);
    const bar = html(
      "div",
      { class: "steering" },
      this.back,
      this.forward,
      !data.skipsQuestions && this.reveal,
      this.handIn?.button,
      this.switch,
      this.chapters.element,
      data.isScored && this.score,
      canPlay && this.clock.playButton,
      this.shell.presentButton,
    );
    this.shell.presentButton.classList.add("present");
    this.element.append(words, this.picture.element, bar);
    if (this.handIn) this.element.append(this.handIn.element);
    this.picture.element.addEventListener("click", (event) => this.#clicked(event));
  }

  /** A box to tick if there is one other variant, and a button that goes round if there are more. */
  #switchControl() {
    const { switch: label, wide } = this.data;
    const next = () => this.#switch((this.progress.variant + 1) % (wide.variants.length + 1));
    if (wide.variants.length > 1) return button(label, next, { class: "switch" });
    this.toggle = html("input", { type: "checkbox", onchange: next });
    return html("label", { class: "switch" }, this.toggle, label);
  }

  start() {
    this.#chooseLayout();
    this.clock.jump(this.progress.step ?? (this.data.opensAtEnd ? this.last : this.data.step));
    if (this.data.scrolls || (!this.last && !this.data.narrow)) return;
    const keys = { press: (key) => this.#press(key), stop: () => this.clock.stop() };
    this.shell.start(keys, () => this.#resize());
  }

  destroy() {
    this.shell.destroy();
  }

  get frames() {
    return this.layout.variants[this.progress.variant - 1] ?? this.layout.frames;
  }

  /** The chapters of a scored lesson that the learner has yet to answer without being shown. */
  get #chaptersLeft() {
    if (!this.data.isScored) return [];
    const { finished, shown } = this.progress;
    const left = this.data.wide.frames.filter(
      ({ question, chapter }, step) =>
        question && (shown.includes(step) || !finished.includes(chapter)),
    );
    return [...new Set(left.map(({ chapter }) => chapter))];
  }

  #chooseLayout() {
    const { wide, narrow } = this.data;
    this.layout = (this.element.offsetWidth < NARROW && narrow) || wide;
    this.picture.resize(this.layout.width, this.layout.height);
  }

  /** Keep all of it on the screen. The picture takes what the words and the controls leave. */
  #resize() {
    const { element, layout } = this;
    this.#chooseLayout();
    if (layout !== this.layout) this.#refresh();
    if (this.shell.isPresenting) return;
    // Where it would be had the page not been scrolled.
    let { top } = element.getBoundingClientRect();
    for (let node = element; node; node = node.parentNode ?? node.host) top += node.scrollTop ?? 0;
    const room = innerHeight - Math.min(top, innerHeight / 2) - (this.data.spare ?? 0) - 10;
    const rest = element.offsetHeight - this.picture.element.getBoundingClientRect().height;
    const natural = (element.offsetWidth * this.layout.height) / this.layout.width;
    const least = SMALLEST_PICTURE[this.layout === this.data.narrow ? "narrow" : "wide"];
    const height = Math.min(natural, Math.max(room - rest, least));
    element.style.setProperty("--height", `${Math.floor(height + rest)}px`);
  }

  #marksAt(step) {
    const frame = this.frames[step];
    if (!this.#keyed.has(frame)) {
      const marks = frame.marks.map((number) => this.data.marks[number]);
      this.#keyed.set(frame, new Map(marks.map((mark) => [mark.key, mark])));
    }
    return this.#keyed.get(frame);
  }

  #show() {
    const { time, goal, playing } = this.clock;
    this.picture.show(this.#marksAt(Math.floor(time)), this.#marksAt(Math.ceil(time)), time % 1);
    const step = Math.ceil(playing ? time : goal);
    if (this.last && step !== this.step) this.#enter(step);
    if (time !== step) return;
    this.element.dataset.step = step;
    this.asking?.open();
  }

  #refresh() {
    this.step = null;
    this.#show();
  }

  /** Words and controls change at once; the picture follows. */
  #enter(step) {
    const { data, element } = this;
    const focused = element.getRootNode().activeElement;
    const answering = [this.prompt, this.reveal, ...(this.asking?.controls ?? [])];
    const { question } = this.frames[step];
    this.step = step;
    this.asking?.close();
    this.asking =
      question && !data.skipsQuestions
        ? new Asking(question, data.marks, [...this.#marksAt(step).values()], this.picture, {
            onChange: () => this.#considered(),
            onAnswer: (picked) => this.#answered(picked),
          })
        : null;
    this.answers.replaceChildren(...(this.asking?.buttons ?? []));
    this.#say();

    const isAtEnd = step === this.last;
    const onward = isAtEnd && data.onward ? `${data.onward} →` : "Next step";
    this.forward.textContent = onward;
    this.forward.classList.toggle("spent", Boolean(this.asking));
    this.reveal.hidden = isAtEnd;
    if (this.handIn) this.handIn.button.hidden = !isAtEnd;
    const leadsOn = !isAtEnd || Boolean(data.onward && !this.handIn);
    this.forward.classList.toggle("primary", !this.asking && leadsOn);
    this.back.classList.toggle("spent", step === 0);
    this.switch.hidden = !this.#canSwitch(step);
    if (this.toggle) this.toggle.checked = this.progress.variant > 0;
    this.score.textContent = this.progress.score;
    this.chapters.show(step);
    element.classList.toggle("waiting", Boolean(this.asking));
    // A learner who keeps pressing Enter must not run through a question.
    if (answering.includes(focused) || focused === this.forward) {
      (this.asking ? this.prompt : this.forward).focus({ preventScroll: true });
    }
    this.progress.update({ step });
    if (isAtEnd && data.bookmark && !this.hasFinished && !this.#chaptersLeft.length) {
      this.hasFinished = true;
      this.send({ finished: data.bookmark.name });
    }
  }

  #canSwitch(step) {
    const { frames, variants } = this.layout;
    return variants.some((other) => String(other[step].marks) !== String(frames[step].marks));
  }

  /** `remark` is said under the caption, after any question. */
  #say(remark = "") {
    const { asking, verdict } = this;
    let [opening, tone] = [verdict, verdict === RIGHT ? "right" : ""];
    let words = this.frames[this.step].caption;
    if (asking?.wrong) [opening, tone, words] = ["✗ Not quite.", "wrong", asking.wrong.reason];
    if (asking?.stray) [opening, tone, words] = ["✗ Not there.", "wrong", asking.stray];
    this.said.replaceChildren(opening && html("b", { class: tone }, `${opening} `), words);
    const note = html("span", {}, ` ${remark || this.#standing()}`);
    this.prompt.replaceChildren(asking?.question.prompt ?? "", note);
  }

  /** What is still missing from an answer, or from a scored lesson at its end. */
  #standing() {
    if (this.asking?.picked.size) return `${this.asking.picked.size} so far; there is more.`;
    const left = this.step === this.last ? this.#chaptersLeft : [];
    return left.length ? `To finish the set, answer these yourself: ${left.join(", ")}.` : "";
  }

  #clicked(event) {
    if (this.asking) this.asking.click(event);
    else if (event.detail < 2 && this.data.bookmark) {
      this.verdict = "";
      this.#say("Nothing is asked at this step.");
    }
  }

  #considered() {
    const { wrong, question } = this.asking;
    if (wrong) {
      this.progress.recordAnswer(this.step, question.choices[wrong.index].label);
      this.progress.record("missed", this.frames[this.step].chapter);
    }
    this.#say();
  }

  #answered(picked) {
    const { choices, variants, isGuess } = this.asking.question;
    const tie = variants.find(([answer]) => String(answer) === String(picked));
    if (tie) this.progress.chooseVariant(tie[1]);
    this.progress.recordAnswer(this.step, picked.map((at) => choices[at].label).join(", "));
    this.progress.markShown(this.step, false);
    this.#pass(isGuess ? `You guess ${choices[picked[0]].label}. Let us see.` : RIGHT);
  }

  #pass(verdict) {
    const [{ chapter }, next] = this.frames.slice(this.step);
    if (!next.question) this.progress.record("finished", chapter);
    this.#stepBy(1, verdict);
  }

  /** A double click skips one question, not two. */
  #reveal({ detail }) {
    if (!this.asking || detail > 1) return;
    const { chapter } = this.frames[this.step];
    // Looking again at a question that the learner has answered takes nothing away.
    if (!this.progress.finished.includes(chapter)) this.progress.markShown(this.step, true);
    this.progress.recordAnswer(this.step, "");
    this.progress.record("missed", chapter);
    this.#pass("");
  }

  #goOn({ detail }) {
    if (this.asking) this.#say("Answer this first, or press Show me.");
    else if (this.step < this.last) this.#stepBy(1);
    else if (this.data.onward && detail < 2) {
      if (this.shell.isPresenting) document.exitFullscreen();
      this.send({ onward: this.data.bookmark.name });
    }
  }

  #stepBy(change, verdict = "") {
    this.verdict = verdict;
    this.clock.glideTo(clamp(this.step + change, 0, this.last));
    this.#show();
  }

  #jump(step) {
    this.verdict = "";
    this.clock.jump(step);
  }

  #switch(variant) {
    this.verdict = "";
    this.progress.chooseVariant(variant);
    this.#refresh();
  }

  /** Returns whether the key was ours. */
  #press(key) {
    if (!this.last) return false;
    if (this.asking?.type(key)) return true;
    const ahead = () => (this.asking ? this.prompt.focus() : this.#stepBy(1));
    const action = {
      ArrowRight: ahead,
      PageDown: ahead,
      " ": ahead,
      ArrowLeft: () => this.#stepBy(-1),
      PageUp: () => this.#stepBy(-1),
      Home: () => this.#jump(0),
      End: () => this.#jump(this.last),
    }[key];
    action?.();
    return Boolean(action);
  }
}
