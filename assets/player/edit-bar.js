// @ts-check
/** A row of buttons, each of which is there only while it has something to do. */

import { button, html } from "./dom.js";

/** @typedef {Record<string, false | undefined | (() => void)>} Actions */

/** @type {Record<string, string>} */
const TITLES = {
  Undo: "Take back the last change (Ctrl+Z)",
  Redo: "Make that change again (Ctrl+Shift+Z)",
  "Back to the original": "The trees as they were given. This can be undone too.",
  Done: "Back to the comparison (Esc)",
};

export class EditBar {
  element = html("div", { class: "edit-bar" });
  /** @type {Actions} */
  #actions = {};
  /** @type {Map<string, HTMLElement>} */
  #buttons = new Map();

  /** @param {HTMLElement} player hears the shortcuts, and takes the focus from a button that goes */
  constructor(player) {
    this.player = player;
    player.addEventListener("keydown", (event) => {
      const isTyping = event.composedPath()[0] instanceof HTMLInputElement;
      if (isTyping || !(event.ctrlKey || event.metaKey)) return;
      const label = { z: event.shiftKey ? "Redo" : "Undo", y: "Redo" }[event.key.toLowerCase()];
      if (label && this.#act(label)) event.preventDefault();
    });
  }

  /** @param {string} label */
  #act(label) {
    const action = this.#actions[label];
    if (action) action();
    return Boolean(action);
  }

  /** @param {Actions} actions by label, from left to right */
  offer(actions) {
    this.#actions = actions;
    for (const [label, one] of this.#buttons) {
      if (actions[label]) continue;
      if (one.matches(":focus")) this.player.focus({ preventScroll: true });
      one.hidden = true;
    }
    Object.keys(actions).forEach((label, order) => {
      const one = this.#buttons.get(label) ?? this.#add(label);
      one.hidden = !actions[label];
      one.style.order = String(order);
    });
  }

  /** @param {string} label */
  #add(label) {
    const one = button(label, () => this.#act(label), { title: TITLES[label] });
    this.#buttons.set(label, one);
    return this.element.appendChild(one);
  }
}
