/**
 * The player: vectors and trees that move together along a path of HOPs.
 * `data-types.js` declares its data, as `WalkData` or `ComparisonData`.
 */

import { clamp, html } from "./dom.js";
import { Cutter } from "./forest.js";
import { habitsOf, Model } from "./model.js";
import {
  finder,
  key,
  keyToTheVectors,
  legend,
  legendsOfTheStrips,
  moveList,
  options,
} from "./panels.js";
import { Shell } from "./shell.js";
import { Stage } from "./stage.js";
import { Transport } from "./transport.js";
import { VectorRows } from "./vector-rows.js";

const LEAST_ROOM_WORTH_TAKING = 12; // pixels

export class Player {
  pinned = null; // stays lit when the pointer is elsewhere

  constructor(data, send, previous) {
    Object.assign(this, { data, send });
    // How the viewer likes trees drawn outlasts a change of trees, unless the page says otherwise.
    const isUnchanged = JSON.stringify(previous?.data?.view) === JSON.stringify(data.view);
    const habits = isUnchanged && habitsOf(previous.model.view);
    this.model = new Model({ ...data, view: { ...data.view, ...habits } });
    this.shell = new Shell("player");
    const handlers = {
      onPoint: (node, event, toward) => this.point(node, event, toward),
      onClick: (node, event) => this.click(node, event),
    };
    this.stage = new Stage(this.model, handlers);
    this.strip = new VectorRows(this.model, handlers);
    this.transport = new Transport(
      this.model.steps,
      (step) => this.caption(step),
      (time) => this.show(time),
    );
    this.cutter = new Cutter(this);
    this.vectorKey = html("div", { class: "legend vector-key" });
    this.title = html("b");
    this.finder = html("span", { class: "finder" });
    const other = html("b", {}, data.target && data.titles[1]);
    this.titles = html("div", { class: "titles" }, this.title, this.finder, other);
    this.stage.onRefit = (look) => {
      this.titles.style.paddingInline = `${Math.max(0, look.inset - 14)}px`;
    };
    this.tooltip = html("div", { class: "tooltip", hidden: true });
    this.below = html("div");
    this.lists = html("div", { class: "lists" });
    if (!data.aligned && data.kind !== "hand")
      this.transport.controls.append(this.shell.presentButton);
    this.element = this.shell.element;
    const parts = [
      this.vectorKey,
      this.strip.element,
      this.titles,
      this.stage.element,
      this.below,
      this.lists,
    ];
    this.element.append(this.transport.element, ...parts, this.tooltip);
    const closeMenuIfOutside = (event) => {
      const menu = this.element.querySelector("details.display[open]");
      if (menu && !event.composedPath().includes(menu)) menu.open = false;
    };
    addEventListener("pointerdown", closeMenuIfOutside, { signal: this.shell.signal });
    this.fillPanels();
  }

  fillPanels() {
    const { aligned, compact } = this.data;
    const atHand = aligned ? [html("div", {}, legendsOfTheStrips(this), options(this))] : [];
    this.below.replaceChildren(...atHand, legend(this));
    this.vectorKey.replaceChildren(...(aligned ? [keyToTheVectors(this)] : []));
    this.finder.replaceChildren(...(aligned ? finder(this) : []));
    this.lists.replaceChildren();
    if (aligned && !compact && this.model.steps > 0) this.lists.append(moveList(this));
    if (aligned && !compact && this.model.hasNames) this.lists.append(key(this));
  }

  /** Put other trees on view, at their first step. `inPlace`, the zoom and the scroll stay. */
  load(model, inPlace = false) {
    this.transport.stop();
    this.cutter.joinAtOnce();
    model.takeOverFrom(this.model);
    Object.assign(this, { model, pinned: null, shownStep: null });
    this.tooltip.hidden = true;
    this.stage.load(model, inPlace);
    this.strip.load(model, inPlace);
    // The control that has the focus is about to be replaced, and the keys must go on working.
    if ([this.below, this.finder, this.lists].some((part) => part.matches(":focus-within"))) {
      this.element.focus({ preventScroll: true });
    }
    // A close-up's legend may be shorter than that of the whole trees, and nothing should jump.
    const height = this.below.querySelector(".strip-legends")?.offsetHeight;
    this.fillPanels();
    this.below.querySelector(".strip-legends")?.style.setProperty("min-height", `${height}px`);
    this.resize();
    this.transport.reset(model.steps);
  }

  start() {
    this.shell.start(this.transport, () => this.resize());
    // The trees take room that has come free. They keep their size when a notice opens above them.
    this.shell.watchPageTop((top) => {
      if (this.shell.isPresenting || top > this.pageTop - LEAST_ROOM_WORTH_TAKING) return;
      this.pageTop = top;
      this.resize();
    });
    this.transport.jump(this.model.view.step);
    if (this.data.replay) this.transport.replay(this.model.view.step);
  }

  destroy() {
    this.cutter.stop();
    this.shell.destroy();
  }

  resize() {
    const theme = this.shell.theme();
    this.strip.resize(theme.scale);
    const { top } = this.element.getBoundingClientRect();
    const above = this.stage.element.getBoundingClientRect().top - top;
    this.pageTop ??= clamp(top, 60, innerHeight / 3);
    this.stage.resize(theme, this.stageHeight(above, theme.scale));
  }

  /** Fit the first screen if names stay readable; else the screen once scrolled to the player. */
  stageHeight(above, scale) {
    if (this.shell.isPresenting) {
      const room = innerHeight - above - this.below.offsetHeight - 20;
      return this.stage.heightFor(this.model, scale, room, room);
    }
    const below = this.data.aligned ? this.below.offsetHeight : 130;
    const room = innerHeight - this.pageTop - above - below - 12;
    return this.stage.heightFor(this.model, scale, room, innerHeight - above - 110);
  }

  caption(step) {
    const { captions, titles, aligned, opening } = this.model.data;
    const { steps } = this.model;
    if (step > 0) {
      const done = aligned && step === steps ? `. That gives ${titles[1]}.` : "";
      return `${step} of ${steps}: ${captions[step - 1]}${done}`;
    }
    if (!aligned) return opening ?? "";
    return steps
      ? `Press Play to watch ${titles[0]} become ${titles[1]}.`
      : "The vectors are equal, so nothing needs to move.";
  }

  show(time) {
    if (time > 0) this.cutter.joinAtOnce();
    this.setUnderWay(time > 0 || this.model.apart > 0);
    this.stage.show(time);
    this.strip.show(time);
    const step = Math.floor(time);
    if (Math.ceil(time) !== this.currentMove) {
      this.currentMove = Math.ceil(time);
      for (const move of this.element.querySelectorAll("button[data-step]")) {
        move.ariaCurrent = Number(move.dataset.step) === this.currentMove ? "step" : null;
      }
    }
    if (step === this.shownStep) return;
    this.shownStep = this.element.dataset.step = step;
    this.title.textContent = this.model.titleAt(step);
    const faces = this.data.target ? ", facing the target" : "";
    this.stage.canvas.ariaLabel = `The tree at step ${step}${faces}`;
  }

  /** Clades that were folded by hand may have to open, which changes the rows. */
  setUnderWay(isUnderWay) {
    if (this.model.setUnderWay(isUnderWay) && this.stage.look) this.stage.refit();
  }

  replay(step) {
    if (this.element.getBoundingClientRect().top < 0) this.element.scrollIntoView();
    this.transport.replay(step);
  }

  /** Light something everywhere. `picture.js` says what can be lit. */
  light(lit) {
    this.stage.lit = lit ?? this.pinned;
    this.stage.draw();
    this.strip.light(this.stage.lit);
    this.element.querySelector(".key .lit")?.classList.remove("lit");
    this.element.querySelector(`.key [data-node="${this.stage.lit?.node}"]`)?.classList.add("lit");
  }

  /** Unfold, zoom and scroll to a node, and keep it lit, with the `leaves` that are of its kind. */
  pin(node, leaves = []) {
    this.pinned = null;
    if (node) {
      this.#unfold(this.model.wedgeOf.get(node));
      this.pinned = { node, tips: leaves.length > 1 && new Set(leaves) };
      this.stage.reveal(node);
      this.strip.reveal(node);
    }
    this.light(null);
  }

  point(node, event, toward) {
    if (node !== (this.stage.lit?.node ?? null)) this.light(node && { node });
    this.tooltip.hidden = !node;
    if (node) this.showTooltip(this.model.describe(node, toward), event);
  }

  showTooltip(text, event) {
    this.tooltip.hidden = false;
    this.tooltip.textContent = text;
    const box = this.element.getBoundingClientRect();
    const left = clamp(event.clientX - box.left + 14, 0, box.width - this.tooltip.offsetWidth);
    this.tooltip.style.transform = `translate(${left}px, ${event.clientY - box.top + 20}px)`;
  }

  click(node) {
    this.#unfold(node);
  }

  #unfold(node) {
    if (!this.model.folded.has(node)) return;
    this.tooltip.hidden = true;
    this.change({ opened: [...this.model.view.opened, node] });
  }

  change(options) {
    Object.assign(this.model.view, options);
    if ("untangled" in options) this.model.keptRows = null;
    this.model.rearrange();
    this.below.lastChild.replaceWith(legend(this));
    this.resize();
  }
}
