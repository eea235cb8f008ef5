/** A still SVG drawn by Python, set inline so that it follows the theme. */

import { html } from "./dom.js";

// A picture shrinks to fit down to this share of its size; then it scrolls sideways.
const SMALLEST_SHARE = 0.72;

export function picture({ svg, description, width }) {
  const drawing = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  drawing.removeAttribute("width");
  drawing.removeAttribute("height");
  // matplotlib's style sheet would apply to every element around the picture too.
  for (const sheet of drawing.querySelectorAll("style, metadata")) sheet.remove();
  drawing.style.width = `clamp(${SMALLEST_SHARE * width}px, 100%, ${width}px)`;
  return html("div", { class: "figure", role: "img", "aria-label": description }, drawing);
}

export class Figure {
  constructor(data) {
    this.element = picture(data);
  }
}
