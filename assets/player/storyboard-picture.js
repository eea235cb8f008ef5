/** Marks, from `phylovec_core/draw/marks.py`, in an SVG: still, or on their way between two frames. */

import { ease, mix, svg } from "./dom.js";

const LAYERS = { box: 0, line: 1, disc: 2, leaf: 2, text: 3 };

const isDashed = (mark) => mark.style?.includes("dashed");
const tint = (colour, strength) =>
  `color-mix(in srgb, var(--${colour}) ${100 * strength}%, var(--paper))`;

function shape(mark) {
  const { kind, text = "", size } = mark;
  if (kind === "line") {
    // With a length of 1, a share of the line can be shown as it grows.
    return svg("polyline", { "stroke-width": size, pathLength: isDashed(mark) ? null : 1 });
  }
  if (kind === "box") return svg("rect", { rx: 7 });
  const group = svg("g");
  if (kind !== "text") {
    const height = 1.45 * size;
    const width = Math.max(height, (0.5 * text.length + 0.5) * size);
    const rx = mark.style?.includes("bare") ? 0.25 * size : height / 2;
    group.append(svg("rect", { x: -width / 2, y: -height / 2, width, height, rx }));
  }
  group.append(svg("text", { "font-size": size, dy: "0.34em" }, text));
  return group;
}

function build(mark) {
  const element = shape(mark);
  element.setAttribute("class", `mark ${mark.kind} ${mark.style ?? ""}`);
  if (mark.node) element.dataset.node = mark.node;
  if (mark.value !== undefined) {
    element.append(svg("title", {}, mark.title));
    element.dataset.value = mark.value;
  }
  return element;
}

function place(element, kind, points) {
  if (kind === "line") element.setAttribute("points", points.join(" "));
  else if (kind === "box") {
    for (const [at, name] of ["x", "y", "width", "height"].entries()) {
      element.setAttribute(name, points[at]);
    }
  } else element.setAttribute("transform", `translate(${points})`);
}

/** A mark that does not move. */
export function stillMark(mark) {
  const element = build(mark);
  place(element, mark.kind, mark.points);
  element.style.opacity = mark.opacity;
  element.style.color = `var(--${mark.colour})`;
  return element;
}

export const byLayer = (one, other) => LAYERS[one.kind] - LAYERS[other.kind];

/** Put a mark `share` of the way from how it was to how it will be. Either may be missing. */
function between(element, { kind, origin, colour }, before, after, share) {
  const [start, end] = [before?.points ?? origin ?? after.points, (after ?? before).points];
  const points = end.map((value, at) => mix(start[at], value, share));
  const grows = kind === "line" && !before;
  if (grows && isDashed(after)) {
    for (const at of points.keys()) points[at] = mix(points[at % 2], points[at], share);
  } else if (grows) element.style.strokeDasharray = `${share} 1`;
  place(element, kind, points);
  const first = before?.opacity ?? (grows || origin ? after.opacity : 0);
  const strength = mix(first, after?.opacity ?? 0, share);
  // A disc that stays is paled, not made see-through, or its branches would show through it.
  const isPaled = kind === "disc" && before && after;
  element.style.opacity = isPaled ? 1 : strength;
  element.style.color = tint(colour, isPaled ? strength : 1);
}

export class MarkPicture {
  /** `onValue` is given the value of a mark that is clicked. */
  constructor(description, onValue) {
    // Questions draw under the marks and over them.
    [this.under, this.marks, this.over] = [svg("g"), svg("g"), svg("g")];
    const layers = [this.under, this.marks, this.over];
    this.element = svg("svg", { role: "group", "aria-label": description }, ...layers);
    // Not on `pointerover`, which also comes when a new frame is drawn under a resting pointer.
    this.element.addEventListener("pointermove", ({ target }) =>
      this.#light(target.closest("[data-node]")?.dataset.node),
    );
    this.element.addEventListener("pointerleave", () => this.#light());
    this.marks.addEventListener("click", ({ clientX, clientY }) => {
      // A tile's value is that of its box, which lies under its tree and its vector.
      const under = this.element.getRootNode().elementsFromPoint(clientX, clientY);
      const value = under.map((one) => one.closest("[data-value]")).find(Boolean)?.dataset.value;
      if (value !== undefined) onValue(Number(value));
    });
  }

  resize(width, height) {
    Object.assign(this, { width, height });
    this.element.setAttribute("viewBox", `0 0 ${width} ${height}`);
  }

  #light(node) {
    for (const mark of this.marks.querySelectorAll("[data-node]")) {
      mark.classList.toggle("lit", mark.dataset.node === node);
    }
  }

  /** `from` and `to` map keys to marks. `progress` runs from 0 to 1. */
  show(from, to, progress) {
    const share = ease(progress);
    // Text and colour cannot glide, so they change halfway.
    const [near, far] = share < 0.5 ? [from, to] : [to, from];
    if (near !== this.near || far !== this.far) {
      Object.assign(this, { near, far });
      const looks = [...new Map([...far, ...near]).values()].sort(byLayer);
      this.shown = looks.map((look) => [look, build(look)]);
      this.marks.replaceChildren(...this.shown.map(([, element]) => element));
    }
    for (const [look, element] of this.shown) {
      between(element, look, from.get(look.key), to.get(look.key), share);
    }
  }
}
