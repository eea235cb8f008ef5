/** A still SVG drawn by Python, set inline so that it follows the theme. */

import { html } from "./dom.js";

export class Figure {
  constructor({ svg, description, width, fixed }) {
    const picture = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    picture.removeAttribute("width");
    picture.removeAttribute("height");
    picture.style.width = `${width}px`;
    picture.style.maxWidth = fixed ? "none" : "100%";
    const attributes = { class: "figure", role: "img", "aria-label": description };
    this.element = html("div", attributes, picture);
  }

  start() {}

  destroy() {}
}
