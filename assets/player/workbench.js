/**
 * Compare's workbench: the player, with the conflicts beside it and a close-up of each.
 *
 * `data-types.js` declares its data, as `WorkbenchData`.
 * A page adds `isLive`, the threshold's `scale`, and a `token` that names the comparison. It is sent
 * `{share}`, `{threshold}`, `{root}`, `{rename}` or `{edits}`. What it finds out later comes by way of
 * `assets/relay.js`.
 */

import { ConflictList } from "./conflicts.js";
import { button, clamp, html, prefersStillness } from "./dom.js";
import { Editor } from "./editor.js";
import { minimap } from "./minimap.js";
import { Model } from "./model.js";
import { NodeMenu } from "./node-menu.js";
import { innerNode, taxonOf } from "./path.js";
import { Player } from "./player.js";
import { thresholdChart } from "./threshold.js";
import { allowRenaming } from "./titles.js";

const MOST_MOVES_PLAYED_UNASKED = 8;
const MILLISECONDS_TO_LOOK = 1300;
const LINES_OF_WHOLE_VECTORS = 6;
// From this many taxa on, the trees get this share of the window's height, whatever is above them.
const [MANY_TAXA, LEAST_SHARE] = [40, 0.56];

export class Workbench extends Player {
  picked = 0; // the conflict in close-up, counting from 1
  explanation = 0;
  findings = {};

  constructor(data, send, previous) {
    super(data, send, previous);
    this.whole = this.model;
    this.whole.marks = this.#marksOfTheWhole();
    this.strip.linesOnView = 1;
    this.list = new ConflictList(this);
    this.menu = new NodeMenu(this);
    this.editor = new Editor(this);
    this.fillPanels();
    this.chart = html("div");
    this.map = html("div", { class: "minimap", hidden: true });
    this.opener = button("", () => this.#toggleVectors(), { class: "opener" });
    const main = html(
      "div",
      { class: "main" },
      this.titles,
      html("div", { class: "window" }, this.map, this.stage.element),
    );
    const panels = html("div", {}, this.editor.panel, this.chart, this.list.element);
    const side = html("div", { class: "side" }, panels);
    const vectors = html("div", { class: "vectors" }, this.strip.element, this.opener);
    this.transport.element.after(
      this.vectorKey,
      vectors,
      html("div", { class: "bench" }, main, side),
    );
    this.element.classList.add("workbench");
    this.element.append(this.menu.element);
    for (const [side, label] of data.isLive ? this.titles.querySelectorAll("b").entries() : []) {
      allowRenaming(label, data.titles[side], (title) => this.send({ rename: { side, title } }));
    }
    this.shell.onKey = (key) => this.#onKey(key);
    for (const type of ["pointerdown", "keydown"]) {
      this.element.addEventListener(type, () => this.#endShowing(), { capture: true });
    }
  }

  start() {
    const { signal } = this.shell;
    addEventListener("phylovec-findings", () => this.#takeFindings(), { signal });
    this.#takeFindings();
    super.start();
    this.editor.refresh();
    const { conflict, explanation, step, turned_a, turned_b } = this.data.view;
    if (!this.data.conflicts[conflict - 1]) {
      this.#revealEntries(0);
      return;
    }
    Object.assign(this.whole.view, { step: 0, turned_a: [], turned_b: [] });
    this.whole.rearrange();
    this.open(conflict, explanation, { turned_a, turned_b });
    if (this.explanation === explanation) this.transport.jump(step);
    else this.awaited = { conflict, explanation, step };
  }

  destroy() {
    this.#endShowing();
    super.destroy();
  }

  /** Go on with the data that answer an edit by hand, and the model of their `whole` trees. */
  takeAnswer(data, whole) {
    Object.assign(this, { data, whole, picked: 0, explanation: 0, awaited: null, findings: {} });
    this.element.dataset.conflict = 0;
    whole.marks = this.#marksOfTheWhole();
    this.titles.querySelector("b:last-of-type").textContent = data.titles[1];
  }

  /** Call once the answer is on view. */
  showAnswer() {
    const { whole, data } = this.model;
    this.#showMap(
      whole &&
        new Set(
          data.leaders
            .toSorted((x, y) => x - y)
            .slice(1)
            .map(innerNode),
        ),
    );
    const { element, showsGroups } = this.list;
    this.list = new ConflictList(this);
    this.list.showsGroups = showsGroups && Boolean(this.data.byGroup);
    element.replaceWith(this.list.element);
    this.chart.hidden = !this.data.scale;
    this.#takeFindings();
    this.list.refresh();
  }

  /** Beside a close-up, the whole trees with the inner nodes `inside` it lit. */
  #showMap(inside) {
    if (this.map.matches(":focus-within")) this.element.focus({ preventScroll: true });
    this.map.hidden = !inside;
    if (inside) this.map.replaceChildren(minimap(this.whole, inside, () => this.open(0)));
  }

  #takeFindings() {
    const sent = this.data.findings ?? window.phylovecFindings;
    const findings = sent && sent.token === this.data.token ? sent : {};
    const isNews = Boolean(findings.explanations) !== Boolean(this.findings.explanations);
    this.findings = findings;
    thresholdChart(this.chart, this.data, findings.curve, (level) =>
      this.send({ threshold: { level } }),
    );
    if (!isNews) return;
    this.list.refresh();
    if (!this.awaited) return;
    const { conflict, explanation, step } = this.awaited;
    this.open(conflict, explanation);
    this.transport.jump(step);
  }

  /** The step of the whole path that makes a step of a conflict's close-up. */
  wholeStep(conflict, step) {
    return this.data.conflicts[conflict - 1].steps[step - 1];
  }

  /** The inner nodes of a conflict, counting from 1, in the whole trees. */
  inside(conflict) {
    return new Set(this.data.conflicts[conflict - 1].closeUp.leaders.slice(1).map(innerNode));
  }

  #marksOfTheWhole() {
    const { conflicts } = this.data;
    const mover = (conflict, [step]) =>
      taxonOf(this.whole.path.hops[this.wholeStep(conflict, step) - 1].node);
    if (conflicts.length === 1) {
      return conflicts[0].closeUp.ranks.map((rank, at) => ({
        taxon: mover(1, rank),
        badge: String(at + 1),
        action: () => this.showMove(this.wholeStep(1, rank[0])),
      }));
    }
    const marks = conflicts.map(({ closeUp }, at) =>
      closeUp.ranks.map((rank) => ({
        taxon: mover(at + 1, rank),
        badge: String(at + 1),
        action: () => this.pick(at + 1),
      })),
    );
    // Each conflict's first move comes before any conflict's second.
    return [...marks.map(([first]) => first), ...marks.flatMap((own) => own.slice(1))];
  }

  #closeUp(data, turned) {
    const { titles, metrics, strips } = this.data;
    const view = {
      ...this.data.view,
      folded: false,
      opened: [],
      turned_a: [],
      turned_b: [],
      ...turned,
    };
    const model = new Model({ ...data, titles, metrics, strips, aligned: true, view }, this.whole);
    model.marks = data.ranks.map(([step], at) => ({
      taxon: taxonOf(model.path.hops[step - 1].node),
      badge: String(at + 1),
      action: () => this.showMove(step),
    }));
    return model;
  }

  /** Show a conflict in close-up, or with 0 the whole trees. */
  open(conflict, explanation = 0, turned = {}) {
    if (!this.editor.lookElsewhere()) return;
    const other = this.findings.explanations?.[conflict - 1]?.others[explanation - 1];
    const own = this.data.conflicts[conflict - 1]?.closeUp;
    const left = this.picked;
    Object.assign(this, { picked: conflict, explanation: other ? explanation : 0, awaited: null });
    this.element.dataset.conflict = conflict;
    this.menu.close();
    this.#showMap(conflict && this.inside(conflict));
    this.load(conflict ? this.#closeUp(other ?? own, turned) : this.whole);
    this.editor.refresh();
    if (!conflict) this.#revealEntries(left - 1);
    this.list.refresh();
  }

  #revealEntries(index) {
    const step = this.data.conflicts[index]?.steps[0];
    if (step && this.transport.time === 0) this.strip.reveal(this.whole.path.hops[step - 1].node);
  }

  /** Open a conflict, leave time to look, play its moves, and go back to the two real trees. */
  pick(conflict, explanation = 0) {
    this.begin();
    this.#endShowing();
    this.open(conflict, explanation);
    if (!conflict || this.picked !== conflict) return;
    // On a phone the list lies under the trees.
    if (this.titles.getBoundingClientRect().top < 0)
      this.stage.element.scrollIntoView({ block: "center" });
    if (this.model.steps > MOST_MOVES_PLAYED_UNASKED) {
      const { node } = this.model.path.hops[this.model.data.ranks[0][0] - 1];
      this.pinned = { node, carried: true };
      this.strip.reveal(node);
      this.light(null);
    } else if (!prefersStillness()) {
      this.isShowing = true;
      this.timer = setTimeout(() => this.transport.toggle(), MILLISECONDS_TO_LOOK);
    }
  }

  /** The viewer has taken over. */
  #endShowing() {
    clearTimeout(this.timer);
    this.isShowing = false;
  }

  /** Play one move of what is on view, and keep its subtree lit in both trees. */
  showMove(step) {
    this.pinned = { node: this.model.path.hops[step - 1].node, carried: true };
    this.light(null);
    this.replay(step);
    this.pinnedStep = step;
  }

  /** Tell the page that the picture should no longer change by itself. */
  begin() {
    if (window.phylovecBegun === this.data.token) return;
    window.phylovecBegun = this.data.token;
    window.phylovecReport?.();
  }

  show(time) {
    if (time > 0) this.begin();
    if (
      this.pinned?.carried &&
      time > 0 &&
      Math.ceil(time) !== this.pinnedStep &&
      time !== this.transport.goal
    ) {
      this.pinned = null;
      this.light(null);
    }
    super.show(time);
    if (this.isShowing && time === this.model.steps) {
      this.#endShowing();
      this.timer = setTimeout(() => this.transport.jump(0), MILLISECONDS_TO_LOOK);
    }
  }

  caption(step) {
    return (step === 0 && this.editor?.line) || super.caption(step);
  }

  #onKey(key) {
    const change = { ArrowDown: 1, ArrowUp: -1 }[key];
    const count = this.data.conflicts.length;
    if (key === "Escape" && this.menu.isOpen) this.menu.close();
    else if (this.editor.isAhead) return key === "Escape" && this.editor.endTrial();
    else if (key === "Escape" && this.model.whole) this.pick(0);
    else if (change && count === 1 && (this.picked || !this.model.whole))
      this.list.stepThroughMoves(change);
    else if (change && count) this.pick(clamp(this.picked + change, 0, count));
    else return false;
    return true;
  }

  change(options) {
    super.change(options);
    if ("piece_colours" in options) this.list.refresh();
  }

  #toggleVectors() {
    this.strip.linesOnView = this.strip.linesOnView > 1 ? 1 : LINES_OF_WHOLE_VECTORS;
    this.resize();
  }

  resize() {
    super.resize();
    const isOpen = this.strip.linesOnView > 1;
    this.opener.textContent = isOpen ? "−" : "+";
    this.opener.ariaLabel = this.opener.title = isOpen
      ? "One line of the vectors"
      : "The whole vectors";
    this.opener.style.visibility = isOpen || this.strip.lines > 1 ? "" : "hidden";
  }

  /** The same for the whole trees and for a close-up, so that nothing jumps. */
  stageHeight(above, scale) {
    if (this.shell.isPresenting) return innerHeight - above - this.below.offsetHeight - 20;
    const room = innerHeight - this.pageTop - above - this.below.firstChild.offsetHeight - 8;
    const least = this.data.names.length >= MANY_TAXA ? LEAST_SHARE * innerHeight : 280;
    return Math.round(Math.max(least, Math.min(room, 70 * scale * this.data.names.length)));
  }

  click(node, event) {
    const isOnTrees = event.target === this.stage.canvas;
    const mark = isOnTrees && this.stage.markAt(event.offsetX, event.offsetY);
    if (mark && !this.editor.isAhead) mark.action();
    else if (isOnTrees && node && !this.model.folded.has(node)) this.menu.open(node, event);
    else super.click(node);
  }

  /** What is on screen, as the fields of `options.View`. */
  get view() {
    // A trial, and a close-up that is no longer one conflict, are not what a link would open.
    const whole = this.editor.wholeBeforeTrial ?? this.whole;
    const model = this.picked && !this.editor.isAhead ? this.model : whole;
    const step = model === this.model ? Math.round(this.transport.time) : 0;
    const { folded, opened, unshared } = whole.view;
    return {
      ...this.model.view,
      turned_a: model === whole && this.picked ? [] : model.view.turned_a,
      turned_b: model === whole && this.picked ? [] : model.view.turned_b,
      folded,
      opened,
      unshared,
      step,
      conflict: this.picked,
      explanation: this.explanation,
    };
  }

  share() {
    if (this.shell.isPresenting) document.exitFullscreen();
    this.send({ share: this.view });
  }
}
