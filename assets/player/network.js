/**
 * A network's pictures and vector, which light each other.
 *
 * In the pictures, ids such as `part3-node17` say which component and node a shape belongs to.
 */

import { button, html } from "./dom.js";
import { picture } from "./figure.js";

const ID = /^part(\d+)(?:-node(-?\d+))?/;

export class NetworkView {
  selected = null;

  constructor({ stretches, whole, legend, apart }) {
    this.element = html(
      "div",
      { class: "network" },
      html("div", { class: "stretches" }, ...stretches.map((one) => this.#stretch(one))),
      picture(whole),
      html("p", { class: "muted" }, legend),
      apart && html("h2", {}, "The components, pulled apart"),
      apart && picture(apart),
    );
    for (const shape of this.element.querySelectorAll("svg [id^=part]")) {
      const [, part, node] = ID.exec(shape.id);
      Object.assign(shape.dataset, node ? { part, node } : { part });
    }
    const marked = (event) => event.target.closest("[data-part]")?.dataset ?? {};
    this.element.addEventListener("pointerover", (event) => this.#lightNode(marked(event).node));
    this.element.addEventListener("pointerleave", () => this.#lightNode());
    this.element.addEventListener("click", (event) => this.#select(marked(event).part));
  }

  #stretch({ title, part, colour, entries }) {
    const stretch = button(html("small", {}, title), null, {
      class: "stretch",
      "data-part": part,
      "aria-pressed": "false",
      style: `--own: var(--c${colour})`,
    });
    for (const [text, node, isLeaf] of entries) {
      const attributes = { class: isLeaf && "leaf", "data-part": part, "data-node": node };
      stretch.append(html("span", attributes, text));
    }
    return stretch;
  }

  #lightNode(node) {
    for (const shape of this.element.querySelectorAll("[data-node]")) {
      shape.classList.toggle("lit", shape.dataset.node === node);
    }
  }

  #select(part) {
    this.selected = part === this.selected ? null : (part ?? null);
    for (const shape of this.element.querySelectorAll("svg [data-part], .stretch")) {
      const isSelected = shape.dataset.part === this.selected;
      shape.classList.toggle("dim", this.selected !== null && !isSelected);
      if (shape.matches(".stretch")) shape.setAttribute("aria-pressed", isSelected);
    }
  }
}
