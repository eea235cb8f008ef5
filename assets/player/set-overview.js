// @ts-check
/** A tall tree at a glance: where its contested branches are, and which part is on view. */

import { html, svg } from "./dom.js";

export class Overview {
  /**
   * @param {{ size: [number, number], namesFrom: number, outline: string, spots: { y: number, heat: number }[] }} data
   * @param {HTMLElement} scroller
   */
  constructor({ size: [, height], namesFrom, outline, spots }, scroller) {
    this.scroller = scroller;
    this.height = height;
    const width = 1.5 * namesFrom;
    const bars = spots.map(({ y, heat }) => `M${width} ${y}h${-heat * (width - namesFrom)}`);
    this.window = svg("rect", { class: "window", width });
    /** @param {PointerEvent} event */
    const follow = (event) => {
      if (event.type === "pointerdown") this.element.setPointerCapture(event.pointerId);
      if (!this.element.hasPointerCapture(event.pointerId)) return;
      const frame = this.element.getBoundingClientRect();
      const share = (event.clientY - frame.top) / frame.height;
      scroller.scrollTop = share * scroller.scrollHeight - scroller.clientHeight / 2;
    };
    /** @type {HTMLElement} */
    this.element = html(
      "div",
      {
        class: "overview",
        title: "The whole tree. The longer a red bar, the more trees disagree there.",
        "aria-hidden": "true",
        onpointerdown: follow,
        onpointermove: follow,
      },
      svg(
        "svg",
        { viewBox: `0 0 ${width} ${height}`, preserveAspectRatio: "none" },
        this.window,
        svg("path", { class: "outline", d: outline }),
        svg("path", { class: "heat", d: bars.join("") }),
      ),
    );
    scroller.addEventListener("scroll", () => this.update());
  }

  /** It appears only for a tree that is much taller than its frame. */
  update() {
    const { scrollTop, scrollHeight, clientHeight } = this.scroller;
    this.element.hidden = scrollHeight < 1.5 * clientHeight;
    this.window.setAttribute("y", (this.height * scrollTop) / (scrollHeight || 1));
    this.window.setAttribute("height", (this.height * clientHeight) / (scrollHeight || 1));
  }
}
