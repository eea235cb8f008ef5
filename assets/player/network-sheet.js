/**
 * A sheet of shapes from `phylovec_core/draw/network/shapes.py`, as SVG.
 *
 * The elements are made once. `arrange` says which are shown, and `project` puts them in place.
 * How they look at each step of the encoding is in `network.css`.
 */

import { clamp, svg } from "./dom.js";

const LAYERS = ["leader", "wedge", "edge", "hybrid", "note", "diamond", "label"];
const NOTES = ["note", "tag", "title", "ancestor", "scale"];
const TITLES = ["tag", "title"];
// These stay large enough to be found when the labels shrink.
const LANDMARKS = ["diamond"];
const SMALLEST_LANDMARKS = 0.85;
// Where rows are squeezed below this share of their height, lines thin and fade, or they would merge.
const ROWS_FOR_FULL_INK = 0.2;
const LEAST_INK = 0.4;
const MARGIN = { left: 16, right: 16, top: 26, bottom: 8 };

/** Where the bands take each place along an axis. */
function warp(bands, end, isMet) {
  const [before, after] = [[0], [0]];
  for (const [[start, stop], need, openSize, shutSize] of bands) {
    const moved = after.at(-1) + start - before.at(-1);
    before.push(start, stop);
    after.push(moved, moved + (isMet(need) ? openSize : shutSize));
  }
  after.push(after.at(-1) + end - before.at(-1));
  before.push(end);
  return (given) => {
    const value = clamp(given, 0, end);
    let [low, high] = [0, before.length - 1];
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (before[middle] <= value) low = middle;
      else high = middle;
    }
    const share = (value - before[low]) / (before[high] - before[low] || 1);
    return after[low] + share * (after[high] - after[low]);
  };
}

function build({ kind, text = "", size, role, opacity = 1 }) {
  if (kind === "wedge") return svg("polygon");
  if (kind === "line") {
    const line = svg("polyline", { style: `--width: ${size}px; --opacity: ${opacity}` });
    // A thin line is hard to point at.
    return svg(
      "g",
      {},
      line,
      ["edge", "hybrid"].includes(role) && svg("polyline", { class: "reach" }),
    );
  }
  const group = svg("g");
  if (kind === "diamond") {
    group.append(svg("polygon", { points: [-size, 0, 0, -size, size, 0, 0, size] }));
    return group;
  }
  if (kind === "disc") {
    const height = 1.5 * size;
    const width = Math.max(height, (0.55 * text.length + 0.55) * size);
    group.append(svg("rect", { x: -width / 2, y: -height / 2, width, height, rx: height / 2 }));
  }
  group.append(svg("text", { "font-size": size, dy: "0.35em" }, text));
  return group;
}

export class Sheet {
  #groups = new Map();

  constructor(data, description) {
    this.data = data;
    this.namesWidth = data.namesWidth;
    this.titles = svg("g");
    this.offView = svg("g", { style: "display: none" });
    this.outlines = svg("g", { class: "outlines" });
    this.element = svg("svg", { role: "img", "aria-label": description }, this.outlines);
    const layer = ({ role }) => (LAYERS.includes(role) ? LAYERS.indexOf(role) : LAYERS.length);
    const parts = 1 + data.shapes.reduce((most, { part }) => Math.max(most, part), 0);
    this.shapes = data.shapes
      .toSorted((one, other) => layer(one) - layer(other))
      .map((shape) => {
        const element = build(shape);
        // Labels appear from the tips inwards, as they are worked out; titles, in their order.
        const inwards = 1 - clamp(shape.points[0] / data.width, 0, 1);
        const turn = shape.role === "label" ? inwards : shape.part / parts;
        element.setAttribute("class", `shape ${shape.role} ${shape.style ?? ""}`);
        element.setAttribute("style", `--turn: ${turn}`);
        if (shape.role === "strip") element.style.fill = shape.colour;
        element.dataset.part = shape.part;
        if (shape.node && shape.role !== "edge") element.dataset.node = shape.node;
        element.shape = { ...shape, element, group: this.#groupFor(shape) };
        return element.shape;
      });
    this.element.append(this.titles, this.offView);
    this.arrange(() => true);
  }

  /** Shapes that change alike share a group, so that a frame has few styles to work out. */
  #groupFor({ role, part, colour }) {
    const drifts = part > 0 && !["hybrid", "note"].includes(role);
    const key = `${role} ${colour} ${drifts}`;
    if (!this.#groups.has(key)) {
      const look = { class: `alike ${drifts ? "drifts" : ""}`, style: `--own: var(--${colour})` };
      this.#groups.set(key, svg("g", { ...look, "data-role": role }));
      (TITLES.includes(role) ? this.titles : this.element).append(this.#groups.get(key));
    }
    return this.#groups.get(key);
  }

  /** `isMet([users, folds])` says which needs the view meets. */
  arrange(isMet) {
    const { columns, width } = this.data;
    this.isMet = isMet;
    this.across = warp(columns, width, isMet);
    this.width = this.across(width);
    this.thinEdgeRows(1);
    for (const shape of this.shapes) {
      shape.isShown = (!shape.need || isMet(shape.need)) !== Boolean(shape.standIn);
      (shape.isShown ? shape.group : this.offView).append(shape.element);
    }
  }

  /** The rows that hold only an edge, and so can shut entirely, get this share of their height. */
  thinEdgeRows(share) {
    const { rows, height } = this.data;
    const thinned = ([span, need, open, shut]) => [span, need, shut ? open : share * open, shut];
    this.down = warp(rows.map(thinned), height, this.isMet);
    this.height = this.down(height);
  }

  /** Python could only guess how wide the names are. */
  measureNames(family) {
    const pen = document.createElement("canvas").getContext("2d");
    this.namesWidth = 0;
    for (const { role, text, size, points } of this.shapes.filter((one) => one.isShown)) {
      if (role !== "name") continue;
      pen.font = `${size}px ${family}`;
      const reach = points[0] - this.data.width + pen.measureText(text).width;
      this.namesWidth = Math.max(this.namesWidth, reach);
    }
  }

  /** The room that does not stretch, with names at this share of their size. */
  margins(names) {
    const { stem } = this.data;
    return [
      MARGIN.left + stem + names * this.namesWidth + MARGIN.right,
      MARGIN.top + MARGIN.bottom,
    ];
  }

  /** Stretch by `x` and `y`, scale the three kinds of text, and show each unit as `unit` pixels. */
  project({ x, y, names = 1, labels = 1, notes = 1, unit = 1 }) {
    const { width: tips, stem } = this.data;
    const place = (across, down) => {
      const outside = Math.min(across, 0) + names * Math.max(across - tips, 0);
      return [
        MARGIN.left + stem + x * this.across(across) + outside,
        MARGIN.top + y * this.down(down),
      ];
    };
    const ink = clamp(y / ROWS_FOR_FULL_INK, LEAST_INK, 1);
    const outlines = new Map();
    for (const shape of this.shapes.filter((one) => one.isShown)) {
      const { element, points, kind, role, shift = [0, 0] } = shape;
      const placed = [];
      for (let at = 0; at < points.length; at += 2) placed.push(place(points[at], points[at + 1]));
      if (kind === "wedge") element.setAttribute("points", placed.join(" "));
      else if (kind === "line") {
        for (const line of element.children) line.setAttribute("points", placed.join(" "));
      } else {
        const least = LANDMARKS.includes(role) ? SMALLEST_LANDMARKS : 0;
        const size = ["name", "number"].includes(role)
          ? names
          : Math.sqrt(ink) * Math.max(NOTES.includes(role) ? notes : labels, least);
        const at = placed[0].map((value, axis) => value + size * shift[axis]);
        element.setAttribute("transform", `translate(${at}) scale(${size})`);
      }
      if (role === "edge" && !shape.standIn) {
        if (!outlines.has(shape.part)) outlines.set(shape.part, [shape.colour, []]);
        outlines.get(shape.part)[1].push(`M${placed.join("L")}`);
      }
    }
    // One path for each component, so that its translucent outline is even where branches meet.
    const outline = ([part, [colour, routes]]) =>
      svg("path", { d: routes.join(""), "data-part": part, style: `--own: var(--${colour})` });
    this.outlines.replaceChildren(...[...outlines].map(outline));
    const [besides, around] = this.margins(names);
    const [width, height] = [x * this.width + besides, y * this.height + around];
    this.element.setAttribute("viewBox", `0 0 ${width} ${height}`);
    const style = `width: ${unit * width}px; height: ${unit * height}px; --size: ${ink * labels}`;
    this.element.setAttribute("style", `${style}; --boldness: ${ink}`);
  }
}
