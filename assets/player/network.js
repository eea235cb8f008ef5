/**
 * A network, its events, and the five steps to its vector. Picture and vector light each other.
 *
 * `network-types.js` describes its data. It sends the page its view when that needs another picture,
 * a new root, or the export dialog.
 */

import { stripLegends } from "./colour-strip.js";
import { button, clamp, ease, html } from "./dom.js";
import { endsOf, eventList, shapesOfEvent } from "./network-events.js";
import { pulledApart, toolsRow, treesRow } from "./network-panels.js";
import { RootMenu } from "./network-root-menu.js";
import { NetworkStage } from "./network-stage.js";
import { NetworkVector } from "./network-vector.js";
import { Shell } from "./shell.js";
import { Transport } from "./transport.js";

// How far each step has come, as the style sheet knows it.
const PROGRESS = ["--cut", "--label", "--order", "--vector"];
const [LABEL_STEP, ORDER_STEP] = [2, 3];

export class NetworkView {
  selected = null;
  pinned = null;

  constructor(data, send, previous) {
    Object.assign(this, { data, send });
    // The viewer's choices outlast a better network from the search, unless the page has new ones.
    const isSame = previous instanceof NetworkView && previous.data.viewKey === data.viewKey;
    this.view = { ...(isSame ? previous.currentView() : data.view) };
    if (this.view.lit > data.trees.length) this.view.lit = 0;
    if (this.view.event > data.events.length) this.view.event = 0;
    this.shell = new Shell("player network");
    this.element = this.shell.element;
    this.hint = html("p", { class: "muted hint" });
    this.stage = new NetworkStage(data.whole, () => this.#afterRefit());
    if (isSame && !this.view.event) this.stage.zoom = previous.stage.zoom;
    this.stage.element.style.setProperty("--tinted", Number(data.isTinted));
    this.events = eventList(data.events, (number) =>
      this.pickEvent(number === this.view.event ? 0 : number),
    );
    this.menu = new RootMenu(this.element, this.shell.signal);
    this.shell.onKey = (key) => key === "Escape" && this.view.event > 0 && this.pickEvent(0);
    this.vector = new NetworkVector(data.stretches);
    this.#makeTransport();
    const reasons = data.reasons.map((reason, at) => html("li", {}, `C${at + 1}: ${reason}`));
    this.reasons = html("ul", { class: "reasons", hidden: true }, ...reasons);
    this.below = html("p", { class: "muted meaning" }, data.legend);
    this.tip = html("div", { class: "tip", hidden: true });
    const pieces = [
      this.transport.element,
      html("div", { class: "bar" }, treesRow(this), toolsRow(this)),
      this.vector.element,
      this.hint,
      stripLegends(data.strips),
      html("div", { class: "scene" }, this.stage.element, this.events),
      this.below,
      this.reasons,
      pulledApart(data),
      this.vector.sky,
      this.tip,
      this.menu.element,
    ];
    this.element.append(...pieces.filter(Boolean));
    this.element.addEventListener("pointerover", (event) => this.#point(event));
    this.element.addEventListener("pointerleave", (event) => this.#point(event));
    this.element.addEventListener("click", (event) => this.#click(event));
  }

  #makeTransport() {
    const { steps } = this.data;
    const pace = { secondsAStep: 1.5, restSeconds: 2.4 };
    const caption = (step) => steps[step][1];
    this.transport = new Transport(steps.length - 1, caption, (time) => this.#show(time), pace);
    this.stepButtons = steps.map(([name], step) =>
      button(name, () => this.transport.glideTo(step)),
    );
    const label = { class: "steps", role: "group", "aria-label": "Step of the encoding" };
    this.transport.controls.append(html("div", label, ...this.stepButtons));
  }

  start() {
    this.#arrange();
    this.shell.start(this.transport, () => this.#resize());
    this.transport.jump(Math.min(this.view.step, this.data.steps.length - 1));
    if (this.view.event) this.pickEvent(this.view.event);
  }

  destroy() {
    this.shell.destroy();
  }

  currentView() {
    return { ...this.view, step: Math.round(this.transport.goal) };
  }

  share() {
    if (this.shell.isPresenting) document.exitFullscreen();
    this.send({ view: this.currentView(), share: true });
  }

  /** Python lays the network out anew. */
  drawToScale(lengths) {
    Object.assign(this.view, { lengths, opened: [] });
    this.send({ view: this.currentView() });
  }

  /** Light an event, counting from 1, and show it close up. With 0, show the whole network. */
  pickEvent(number) {
    this.selected = null;
    this.stage.zoomBy(0);
    this.change({ event: number });
    const event = this.data.events[number - 1];
    if (!event) return;
    const shapes = [...this.eventShapes].filter(({ isShown }) => isShown);
    const diamond = shapes.find(({ role, node }) => role === "diamond" && +node === event.node);
    this.stage.closeUp(shapes, diamond);
  }

  #resize() {
    const { top } = this.element.getBoundingClientRect();
    const above = this.stage.element.getBoundingClientRect().top - top;
    const taken = above + this.below.offsetHeight + 8;
    const { scale, family } = this.shell.theme();
    this.stage.sheet.measureNames(family);
    if (this.shell.isPresenting) {
      this.stage.resize(1.3 * scale, innerHeight - taken, innerHeight - taken);
      return;
    }
    this.pageTop ??= clamp(top, 60, innerHeight / 3);
    this.stage.resize(scale, innerHeight - this.pageTop - taken, innerHeight - above - 50);
  }

  #afterRefit() {
    const { look, hasLabels, hasNotes, canZoomIn, zoom } = this.stage;
    let unseen = !hasNotes && this.data.events.length > 0 && "the labels";
    if (unseen && this.data.isJoined) unseen = "which trees use each edge";
    if (this.transport.goal >= LABEL_STEP && !hasLabels) unseen = "the labels";
    this.hint.textContent = unseen ? `Zoom in to see ${unseen}` : "";
    if (!look.names) this.hint.textContent = "Zoom in or search to see names";
    this.element.classList.toggle("fits", !canZoomIn && zoom === 1);
    this.events.style.maxHeight = `${this.stage.room}px`;
    this.#markSelected();
  }

  #show(time) {
    const hasVector = this.data.reasons.length > 0;
    // Each is set only where it is needed, since a change restyles all that lies within.
    const [picture, titles, vector] = [this.stage, this.stage.sheet.titles, this.vector];
    const needs = [
      [picture.element],
      [picture.element],
      [titles, vector.element],
      [vector.element],
    ];
    for (const [at, name] of PROGRESS.entries()) {
      for (const { style } of needs[at]) style.setProperty(name, ease(time - at));
    }
    // The network opens with its vector, which the cut clears away and the last steps write again.
    vector.element.style.setProperty("--given", hasVector ? 1 - ease(time) : 1);
    this.stage.element.classList.toggle("uncut", time === 0);
    this.vector.fly(time - ORDER_STEP, this.stage);
    const step = Math.round(this.transport.goal);
    if (Number.isInteger(time)) this.element.dataset.step = time;
    this.vector.element.inert = hasVector && time > 0 && time < ORDER_STEP;
    this.reasons.hidden = step !== ORDER_STEP;
    if (step === this.shownStep) return;
    this.shownStep = step;
    for (const [at, one] of this.stepButtons.entries()) one.ariaPressed = at === step;
    this.#afterRefit();
  }

  #arrange() {
    const { lit, least_trees, folded, opened } = this.view;
    const event = this.data.events[this.view.event - 1];
    this.eventShapes = event && new Set(shapesOfEvent(event, this.stage.sheet.shapes));
    this.events.hidden = !(this.view.lists_events && this.data.events.length);
    for (const one of this.events.querySelectorAll("button")) {
      one.ariaPressed = Number(one.dataset.event) === this.view.event;
    }
    const least = lit || event ? 1 : Math.max(1, least_trees);
    const isOpen = (fold) => !folded || opened.includes(fold);
    this.stage.sheet.arrange(([users, folds]) => users >= least || folds.some(isOpen));
    const unused = new Set(this.data.trees[lit - 1]?.unused);
    for (const { element, edge } of this.stage.sheet.shapes) {
      element.classList.toggle("picked", Boolean(edge) && endsOf(edge)[1] === event?.node);
      if (edge) element.classList.toggle("unused", unused.has(edge));
    }
    this.element.classList.toggle("has-lit-tree", lit > 0);
    for (const one of this.element.querySelectorAll("[data-tree]")) {
      one.ariaPressed = Number(one.dataset.tree) === lit;
    }
  }

  change(options) {
    const hadNames = this.stage.look.names > 0;
    Object.assign(this.view, options);
    if (options.folded) this.stage.zoom = 1;
    this.#arrange();
    this.#resize();
    // Whoever unfolds a subtree wants to read its names.
    if (hadNames && !this.stage.look.names) this.stage.zoomToNames();
  }

  /** Unfold, zoom and scroll to a name's shape, and keep it lit. */
  pin(name) {
    this.pinned = name?.node;
    if (name) {
      if (!name.isShown) this.change({ opened: [...this.view.opened, ...name.need[1]] });
      this.stage.reveal(name.element);
    }
    this.#lightNode();
  }

  #lightNode(node = this.pinned) {
    for (const one of this.element.querySelectorAll(".lit")) one.classList.remove("lit");
    for (const one of this.element.querySelectorAll(`[data-node="${node}"]`))
      one.classList.add("lit");
  }

  #point({ target, clientX, clientY }) {
    this.#lightNode(target.closest("[data-node]")?.dataset.node);
    const { title, edge, role } = target.closest(".shape")?.shape ?? {};
    if (role === "hybrid") {
      for (const one of this.element.querySelectorAll("[data-tree]")) {
        one.classList.toggle("lit", !this.data.trees[one.dataset.tree - 1].unused.includes(edge));
      }
    }
    this.tip.hidden = !title;
    if (!title) return;
    this.tip.textContent = title;
    const frame = this.element.getBoundingClientRect();
    this.tip.style.top = `${clientY - frame.top + 18}px`;
    this.tip.style.translate = `${clamp(clientX - frame.left + 12, 0, frame.width - this.tip.offsetWidth)}px`;
  }

  #click(event) {
    const { target } = event;
    const { fold, edge, role, node } = target.closest(".window .shape")?.shape ?? {};
    if (fold !== undefined) {
      this.tip.hidden = true;
      this.change({ opened: [...this.view.opened, fold] });
    } else if (role === "diamond") {
      this.pickEvent(1 + this.data.events.findIndex((one) => one.node === Number(node)));
      this.events.querySelector("[aria-pressed=true]").scrollIntoView({ block: "nearest" });
    } else if (edge && this.data.noRoot) {
      this.tip.hidden = true;
      const root = () => this.send({ view: this.currentView(), root: endsOf(edge) });
      this.menu.open(event, this.data.noRoot[edge], root);
    } else if (target.closest(".window, .drawer, .apart > div")) {
      if (this.view.event) this.pickEvent(0);
      const part = target.closest("[data-part]")?.dataset.part ?? null;
      this.selected = part === this.selected ? null : part;
      this.#markSelected();
    }
  }

  #markSelected() {
    for (const one of this.element.querySelectorAll("svg [data-part], .stretch")) {
      const isSelected = one.dataset.part === this.selected;
      const isOutsideEvent =
        Boolean(one.closest(".window")) && this.eventShapes?.has(one.shape) === false;
      one.classList.toggle("dim", isOutsideEvent || (this.selected !== null && !isSelected));
      if (one.matches(".stretch")) one.ariaPressed = isSelected;
    }
  }
}
