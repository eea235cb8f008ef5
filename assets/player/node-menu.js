/** What can be done with a node or a branch that was clicked. */

import { button, clamp, html } from "./dom.js";
import { isMerged, subtree, taxaBelow } from "./layout.js";
import { isLeaf, ROOT, taxonOf } from "./path.js";

const LONGEST_NAME = 80;

export class NodeMenu {
  constructor(bench) {
    this.bench = bench;
    this.element = html("div", { class: "menu", hidden: true });
    const closeIfOutside = (event) => event.composedPath().includes(this.element) || this.close();
    addEventListener("pointerdown", closeIfOutside, { signal: bench.shell.signal });
  }

  get isOpen() {
    return !this.element.hidden;
  }

  close() {
    if (this.element.matches(":focus-within")) this.bench.element.focus({ preventScroll: true });
    this.element.hidden = true;
  }

  /** A polytomy turns as a whole, with all the nodes that resolve it. */
  #turn(node, { tree, toward }) {
    const { model, shownStep } = this.bench;
    const turned = {
      turned_a: new Set(model.view.turned_a),
      turned_b: new Set(model.view.turned_b),
    };
    const arrived = new Set(model.path.hops.slice(0, shownStep).map((hop) => hop.node));
    for (const one of subtree(tree, node).filter((one) => tree.drawnAs[one] === node)) {
      // A node that has moved is drawn as Tree B has it.
      const own = toward < 0 || arrived.has(one) ? turned.turned_b : turned.turned_a;
      if (!own.delete(taxonOf(one))) own.add(taxonOf(one));
    }
    this.bench.change({ turned_a: [...turned.turned_a], turned_b: [...turned.turned_b] });
  }

  /** The menu becomes a box for a text. Enter and its button call `done`, and Escape closes it. */
  #showBox(label, value, done) {
    const input = html("input", {
      type: "text",
      maxlength: Math.max(LONGEST_NAME, value.length),
      value,
      placeholder: label,
      "aria-label": label,
      onkeydown: (event) => {
        event.stopPropagation(); // Arrows and spaces are for the text, not for the player.
        if (event.key === "Enter" && !event.isComposing) done();
        if (event.key === "Escape") this.close();
      },
    });
    this.element.replaceChildren(input, button("Done", done));
    this.element.hidden = false;
    input.focus({ preventScroll: true });
    input.select();
    return input;
  }

  /** The wedge shows its name as it is typed. */
  #askForName(clade, suggestion = "") {
    const { bench } = this;
    const { clades } = bench.model;
    const name = clades.nameOf(clade) || suggestion;
    const input = this.#showBox("Name of the clade", name, () => this.close());
    input.oninput = () => bench.change(clades.naming(clade, input.value));
    if (name) input.oninput();
  }

  /** `onDone` is given a taxon's name, if a new one was typed. */
  #ask(label, value, onDone) {
    const done = () => {
      this.close();
      if (input.value.trim() && input.value !== value) onDone(input.value);
    };
    const input = this.#showBox(label, value, done);
  }

  #actions(node, side) {
    const { bench } = this;
    const { model, data } = bench;
    const actions = {};
    const { isAhead } = bench.editor;
    const [toMove, toEdit] = bench.editor.actionsFor(node, side, (...asked) => this.#ask(...asked));
    Object.assign(actions, toMove);
    if (isAhead) return { ...actions, ...toEdit };
    const conflict = data.conflicts.findIndex((_, at) => bench.inside(at + 1).has(node)) + 1;
    if (conflict && !model.whole) actions[`Show conflict ${conflict}`] = () => bench.pick(conflict);
    const isData = side.toward < 0 || model.branchesAt(bench.transport.time);
    const { tree } = side;
    if (!isLeaf(node) && !tree.folded.has(node))
      actions["Turn this node"] = () => this.#turn(node, side);
    const clade = model.clades.namesOf(taxaBelow(tree, node));
    const unfold = () => {
      const isShared = model.foldNames.has(node) && model.steady.has(node);
      const opened = [...model.view.opened, ...(isShared ? [node] : [])];
      bench.change({ ...model.clades.unfolding(clade), opened });
    };
    if (tree.folded.has(node)) actions.Unfold = unfold;
    if (tree.folded.has(node) || (isLeaf(node) && clade.length > 1)) {
      actions["Name this clade"] = () => this.#askForName(clade);
    } else if (isData && !isLeaf(node) && tree.parent[node] !== ROOT) {
      actions["Fold and name this clade"] = () => {
        bench.change(model.clades.folding(clade));
        // A clade that a move enters is folded only in the trees as they were given.
        if (!model.steady.has(node)) bench.transport.jump(0);
        this.#askForName(clade, model.clades.groupOf(taxaBelow(tree, node)));
      };
    }
    if (data.isLive && isData && (bench.picked || (!model.whole && tree.parent[node] !== ROOT))) {
      const root = { taxa: taxaBelow(side.tree, node), view: bench.view, token: data.token };
      actions["Root both trees here"] = () => bench.send({ root });
    }
    return isData ? { ...actions, ...toEdit } : actions;
  }

  open(node, event) {
    const { bench, element } = this;
    if (node === ROOT || bench.model.apart) return;
    const side = bench.stage.sideAt(event.offsetX);
    const drawn = isMerged(side.tree, node) ? side.tree.drawnAs[node] : node;
    const actions = Object.entries(this.#actions(drawn, side));
    const item = ([label, action]) =>
      button(label, () => {
        this.close();
        action();
      });
    element.replaceChildren(...actions.map(item));
    element.hidden = !actions.length;
    bench.tooltip.hidden = true;
    const box = bench.element.getBoundingClientRect();
    element.style.left = `${clamp(event.clientX - box.left + 8, 0, box.width - element.offsetWidth)}px`;
    const lowest = innerHeight - element.offsetHeight - 8;
    element.style.top = `${Math.min(event.clientY + 8, lowest) - box.top}px`;
    element.firstChild?.focus({ preventScroll: true });
  }
}
