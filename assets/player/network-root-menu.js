// @ts-check
/** What a click on an edge offers: to put the root there, or the reason why it cannot go there. */

import { button, clamp, html } from "./dom.js";

export class RootMenu {
  /** @param {HTMLElement} frame @param {AbortSignal} signal ends its listeners */
  constructor(frame, signal) {
    this.frame = frame;
    this.element = html("div", { class: "menu", hidden: true });
    /** @param {Event} event */
    const closeIfOutside = (event) => event.composedPath().includes(this.element) || this.close();
    addEventListener("pointerdown", closeIfOutside, { signal });
    addEventListener("keydown", ({ key }) => key === "Escape" && this.close(), { signal });
  }

  close() {
    this.element.hidden = true;
  }

  /** @param {MouseEvent} event @param {string | undefined} refusal @param {() => void} root */
  open({ clientX, clientY }, refusal, root) {
    const { element } = this;
    const choose = () => {
      this.close();
      root();
    };
    const offer = button("Root the network here", choose);
    element.replaceChildren(refusal ? html("p", { role: "status" }, refusal) : offer);
    element.hidden = false;
    element.style.left = "0";
    const box = this.frame.getBoundingClientRect();
    element.style.left = `${clamp(clientX - box.left + 8, 0, box.width - element.offsetWidth)}px`;
    const lowest = innerHeight - element.offsetHeight - 8;
    element.style.top = `${Math.min(clientY + 8, lowest) - box.top}px`;
    offer.focus({ preventScroll: true });
  }
}
