/** What every animated view shares: theme, resizing, the keyboard and presentation mode. */

import { button, html } from "./dom.js";

const COLOURS = 12;
const TAKES_ARROWS =
  "input, textarea, select, canvas, .phylovec, [role=radiogroup], [role=slider], [role=dialog]";
const PAGE_KEYS = ["ArrowLeft", "ArrowRight"];

export class Shell {
  #stop = new AbortController();
  #theme = null;
  onKey = null; // gets a key before the transport does, and returns whether it took it

  constructor(className) {
    this.probe = html("span", { class: "probe" });
    this.element = html("div", { class: className, tabindex: -1 }, this.probe);
    this.presentButton = button("Present", () => this.#togglePresenting(), {
      title: "Full screen, in large type",
    });
  }

  /** Call once on the page. `onResize` runs now, and whenever the size or the theme changes. */
  start(transport, onResize) {
    const resize = () => {
      this.#theme = null;
      onResize();
    };
    this.transport = transport;
    const { signal } = this.#stop;
    // A view that has left the page has no width, and scaling it to that would give NaN.
    const resizeIfShown = () => this.element.offsetWidth && resize();
    let width = this.element.offsetWidth;
    this.observer = new ResizeObserver(() => {
      if (width === this.element.offsetWidth) return;
      width = this.element.offsetWidth;
      requestAnimationFrame(resizeIfShown);
    });
    this.observer.observe(this.element);
    // The probe's colour fades when the theme changes, which no other event reports.
    this.probe.addEventListener("transitionend", resizeIfShown);
    addEventListener("resize", resizeIfShown, { signal });
    document.fonts.addEventListener("loadingdone", resizeIfShown, { signal });
    document.addEventListener("keydown", (event) => this.#onKey(event), { signal });
    this.element.addEventListener("fullscreenchange", () => {
      this.presentButton.textContent = this.isPresenting ? "Leave" : "Present";
      this.element.focus();
      resize();
    });
    resize();
  }

  /**
   * Report the view's distance from the top of the page whenever the page's height changes, as it
   * does while the placeholders above the view give way to what they stood for.
   */
  watchPageTop(report) {
    const page = document.querySelector("[data-testid=stMainBlockContainer]");
    if (!page) return;
    const topOf = (element) => element.getBoundingClientRect().top;
    const measure = () => this.element.offsetWidth && report(topOf(this.element) - topOf(page));
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    observer.observe(page);
    this.signal.addEventListener("abort", () => observer.disconnect());
  }

  /** For listeners that should end with the view. */
  get signal() {
    return this.#stop.signal;
  }

  get isPresenting() {
    return this.element.matches(":fullscreen");
  }

  #togglePresenting() {
    if (this.isPresenting) document.exitFullscreen();
    else this.element.requestFullscreen();
  }

  /** Of several players on a page, the keys go to the one that crosses the middle of the window. */
  #isMostOnView() {
    const { top, bottom } = this.element.getBoundingClientRect();
    return top < innerHeight / 2 && bottom > innerHeight / 2;
  }

  #onKey(event) {
    if (event.altKey || event.ctrlKey || event.metaKey || event.defaultPrevented) return;
    const path = event.composedPath();
    const target = path[0];
    if (path.includes(this.element)) {
      if (target.matches("select, input[type=search]")) return;
      if (event.key === " " && target.matches("button, summary, [type=checkbox]")) return;
    } else {
      // Unless something else needs them, a lecturer's arrow keys work without a click first.
      const isIdle = !path.some((node) => node.matches?.(TAKES_ARROWS));
      if (!isIdle || !PAGE_KEYS.includes(event.key) || !this.#isMostOnView()) return;
      this.element.focus({ preventScroll: true });
    }
    if (this.onKey?.(event.key) || this.transport.press(event.key)) event.preventDefault();
  }

  /** The theme's colours and type, resolved for a canvas. */
  theme() {
    this.#theme ??= this.#readTheme();
    return this.#theme;
  }

  #readTheme() {
    const sample = this.element.appendChild(html("span"));
    const resolve = (name) => {
      sample.style.color = `var(--${name})`;
      return getComputedStyle(sample).color;
    };
    const style = getComputedStyle(this.element);
    const theme = {
      colours: Array.from({ length: COLOURS }, (_, index) => resolve(`c${index}`)),
      ink: resolve("ink"),
      muted: resolve("muted"),
      paper: resolve("paper"),
      family: style.fontFamily,
      scale: Number.parseFloat(style.fontSize) / 15,
    };
    sample.remove();
    return theme;
  }

  destroy() {
    this.#stop.abort();
    this.observer?.disconnect();
    this.transport?.stop();
  }
}
