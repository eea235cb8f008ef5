/** The threshold for weak branches, as a row of bars: the fewest moves that are left at each level. */

import { button, html } from "./dom.js";

const WORDS = {
  min_support: {
    title: "Moves left as weak branches collapse",
    short: (level) => `${level}%`,
    off: "0%",
    long: (level) => `Collapse support below ${level}%`,
  },
  max_length: {
    title: "Moves left as short branches collapse",
    short: (level) => (level < 0.001 ? level.toExponential() : `${level}`.replace(/^0/, "")),
    off: "off",
    long: (level) => `Collapse lengths up to ${level}`,
  },
};

/**
 * Fill `parent`, or bring its bars up to date. `curve` has `[moves, isProven]` for the levels that
 * have been searched so far.
 */
export function thresholdChart(parent, { scale, isLive }, curve = [], onPick) {
  if (!scale) return;
  const words = WORDS[scale.option];
  const name = (level) => (level === null ? "Collapse nothing" : words.long(level));
  if (!parent.firstChild) {
    const bars = scale.levels.map((level) => {
      // The static site has no Python behind it, but it has a page for each level.
      const disabled = !isLive && !scale.pages;
      const attributes = { "aria-pressed": String(level === scale.current), disabled };
      const bar = button(html("b"), () => onPick(level), attributes);
      bar.append(html("i"), html("span", {}, level === null ? words.off : words.short(level)));
      return bar;
    });
    const title = html("p", { class: "heading" }, words.title);
    const group = { class: "threshold", role: "group", "aria-label": "Threshold" };
    parent.append(title, html("div", group, ...bars));
  }
  parent.querySelectorAll("button").forEach((bar, at) => {
    const [moves, isProven] = curve[at] ?? [null, true];
    const count =
      moves === null
        ? ""
        : `: ${isProven ? "" : "at most "}${moves} ${moves === 1 ? "move" : "moves"}`;
    bar.title = bar.ariaLabel = `${name(scale.levels[at])}${count}`;
    bar.firstChild.textContent = moves === null ? "·" : `${isProven ? "" : "≤"}${moves}`;
    bar.style.setProperty("--share", moves / (curve[0]?.[0] || 1));
  });
}
