// @ts-check
/** Renaming a tree, by a click on its title. */

import { html } from "./dom.js";

const LONGEST_TITLE = 60;

/**
 * Enter, or leaving the box, gives `onRename` the new title; an empty one asks for the default.
 * @param {HTMLElement} label the element that shows the title
 * @param {string} title
 * @param {(title: string) => void} onRename
 */
export function allowRenaming(label, title, onRename) {
  const edit = () => {
    let isOver = false;
    /** @param {boolean} isKept */
    const end = (isKept) => {
      if (isOver) return; // Removing the box makes it lose the focus, which would end it again.
      isOver = true;
      label.hidden = false;
      box.remove();
      if (isKept && box.value.trim() !== title) onRename(box.value.trim());
    };
    const box = html("input", {
      type: "text",
      class: "renaming",
      value: title,
      maxlength: LONGEST_TITLE,
      "aria-label": "Title",
      onblur: () => end(true),
      /** @param {KeyboardEvent} event */
      onkeydown: (event) => {
        event.stopPropagation();
        if (event.isComposing || !["Enter", "Escape"].includes(event.key)) return;
        event.preventDefault();
        end(event.key === "Enter");
        label.focus();
      },
    });
    label.after(box);
    label.hidden = true;
    box.focus();
    box.select();
  };
  Object.assign(label, { role: "button", tabIndex: 0, title: "Rename this tree", onclick: edit });
  label.onkeydown = (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    event.stopPropagation();
    edit();
  };
}
