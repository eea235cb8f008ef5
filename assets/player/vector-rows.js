/** The vectors: the moving one above the target, wrapped into lines. */

import { clamp, html, mix } from "./dom.js";
import { isLeaf, nodesOf, ROOT, taxonOf } from "./path.js";

/** Two titles without the words that both begin with, which would be all that is left if cut. */
function withoutSharedStart(titles) {
  const [one, other] = titles.map((title) => title.split(/(?<=[ _.-])/));
  const last = Math.min(one.length, other.length) - 1;
  const first = one.findIndex((word, at) => at === last || word !== other[at]);
  return [one, other].map((words) => words.slice(first).join(""));
}

export class VectorRows {
  time = 0;
  linesOnView = 2;
  lit = null;
  scrolled = 0; // kept here, since asking the element would force a layout in every frame
  lane = 0; // more room above each line, for the marks of the gaps where an entry may land
  decorate = null; // called after the entries are built anew

  constructor(model, { onPoint, onClick }) {
    this.model = model;
    this.sheet = html("div", { class: "sheet" });
    this.element = html(
      "div",
      { class: "strip", role: "group", "aria-label": "The vectors" },
      this.sheet,
    );
    const nodeOf = (event) => Number(event.target.dataset.node) || null;
    this.sheet.addEventListener("pointerover", (event) => onPoint(nodeOf(event), event));
    this.sheet.addEventListener("pointerleave", () => onPoint(null));
    this.sheet.addEventListener("click", (event) => onClick(nodeOf(event), event));
    this.element.addEventListener("scroll", () => {
      this.scrolled = this.element.scrollTop;
      this.#draw();
    });
  }

  /** Show other vectors, `inPlace` at the same line. Call `resize` next. */
  load(model, inPlace = false) {
    Object.assign(this, { model, time: 0, lit: null, cell: 0 });
    if (!inPlace) this.element.scrollTop = this.scrolled = 0;
  }

  /** A glimpse of the next line shows that there are more. A single line does without. */
  get #glimpse() {
    return this.linesOnView > 1 ? 0.25 : 0;
  }

  /** The alignment's columns, in which each run of entries inside wedges takes up one. */
  #alignedColumns() {
    const { model } = this;
    const columns = [];
    for (const column of model.path.columns()) {
      const wedge = model.wedgeOf.get(column.node);
      if (!wedge) columns.push(column);
      else if (columns.at(-1).wedge) columns.at(-1).hidden.push(column.node);
      else columns.push({ wedge, hidden: [column.node] });
    }
    return columns;
  }

  /** Call when the width, the scale or the folds have changed. */
  resize(scale) {
    const { model } = this;
    const { aligned, target, start, titles } = model.data;
    this.columns = aligned ? this.#alignedColumns() : null;
    const count = this.columns?.length ?? start.length;
    const widest = Math.min(this.element.offsetWidth / 4, 150 * scale);
    const widthOf = (names) => (8.2 * Math.max(...names.map((name) => name.length)) + 14) * scale;
    this.rowNames = target ? titles : [""];
    if (widthOf(this.rowNames) > widest) this.rowNames = withoutSharedStart(titles);
    this.gutter = target ? Math.min(widthOf(this.rowNames), widest) : 0;
    this.element.style.setProperty("--gutter", `${this.gutter}px`);
    this.element.style.setProperty("--name-type", `${13 * scale}px`);
    const room = this.element.offsetWidth - this.gutter - (this.linesOnView > 1 ? 16 : 4); // a scroll bar
    const narrowest = (7 + 8 * Math.max(1.9, model.digits)) * scale;
    this.cell = clamp(room / count, narrowest, Math.max(narrowest, 46 * scale));
    this.perLine = Math.max(1, Math.floor(room / this.cell + 1e-6));
    this.lines = Math.ceil(count / this.perLine);
    this.tall = clamp(this.cell * 0.86, 19 * scale, (this.linesOnView > 1 ? 38 : 21) * scale);
    this.drop = this.tall + 9 * scale;
    this.pitch = (target ? this.drop : 0) + this.tall + (13 + this.lane) * scale;
    this.headroom = ((this.lines > 1 || this.linesOnView === 1 ? 9 : 18) + this.lane) * scale;
    this.indent = this.gutter + Math.max(0, room - count * this.cell) / 2;
    const type = Math.min(this.tall * 0.66, (this.cell - 8) / (0.64 * model.digits));
    this.element.style.setProperty("--cell", `${this.cell - 2}px`);
    this.element.style.setProperty("--tall", `${this.tall}px`);
    this.element.style.setProperty("--lane", `${this.lane * scale}px`);
    this.element.style.setProperty("--type", `${type}px`);
    const heightOf = (lines) => `${this.headroom + lines * this.pitch - (6 + this.lane) * scale}px`;
    this.sheet.style.height = heightOf(this.lines);
    const more = this.lines > this.linesOnView;
    this.element.style.height = heightOf(more ? this.linesOnView + this.#glimpse : this.lines);
    this.element.classList.toggle("scrolls", more);
    this.element.classList.toggle("one-line", this.linesOnView === 1);
    this.element.tabIndex = more ? 0 : -1;
    this.built = null;
    this.#draw();
  }

  /** The top left corner of a slot in the upper row. */
  corner(slot) {
    const line = Math.floor(slot / this.perLine);
    return [this.indent + (slot % this.perLine) * this.cell, this.headroom + line * this.pitch];
  }

  put(element, slot, row = 0) {
    const [x, y] = this.corner(slot);
    element.style.left = `${x}px`;
    element.style.top = `${y + row * this.drop}px`;
    this.sheet.append(element);
    return element;
  }

  /** The entries of both rows that can be seen, and their places, without asking for a layout. */
  entriesOnView() {
    const found = new Map();
    for (const entry of this.sheet.querySelectorAll(".entry:is([data-row='0'], [data-row='1'])")) {
      const [x, top] = [entry.style.left, entry.style.top].map(Number.parseFloat);
      const y = top - this.scrolled;
      if (y < 0 || y > (this.linesOnView + this.#glimpse) * this.pitch) continue;
      found.set(`${entry.dataset.row} ${entry.dataset.node}`, { entry, x, y });
    }
    return found;
  }

  #entry(node, row, extra = "") {
    const { model } = this;
    const taxon = taxonOf(node);
    const kind = isLeaf(node) ? "leaf" : model.moved.has(taxon) ? "inner moved" : "inner";
    const attributes = { class: `entry ${kind} ${extra}`, "data-node": node, "data-row": row };
    const entry = html("span", attributes, taxon);
    // Some colours can be read on the paper, but need a little ink to be read on a band.
    entry.style.color = `color-mix(in srgb, var(--c${model.colour(taxon)}) 80%, var(--ink))`;
    entry.style.setProperty("--own", `var(--c${model.colour(taxon)})`);
    return entry;
  }

  /** A tinted band behind each LTS and the leaf that ends it. */
  #bands(nodes, first, last, rows, row = 0) {
    let start = Math.max(first, 1);
    for (let slot = start; slot < last; slot++) {
      const endsLine = (slot + 1) % this.perLine === 0;
      if (!endsLine && nodes[slot] !== undefined && !isLeaf(nodes[slot])) continue;
      const band = this.put(html("span", { class: "band" }), start, row);
      band.style.width = `${(slot - start + 1) * this.cell - 2}px`;
      band.style.height = `${this.tall + (rows - 1) * this.drop}px`;
      start = slot + 1;
    }
  }

  #buildAligned(step, first, last) {
    const nodes = this.columns.map((column) => column.node);
    this.#bands(nodes, first, last, 2);
    for (let slot = first; slot < last; slot++) {
      const { node, leaves = Infinity, arrives = 0, wedge, hidden } = this.columns[slot];
      if (wedge) {
        const attributes = { class: "entry run", "data-node": wedge };
        const run = this.put(html("span", attributes, "⋯", html("small", {}, hidden.length)), slot);
        run.style.height = `${this.tall + this.drop}px`;
        continue;
      }
      const isHere = arrives <= step && step < leaves;
      if (isHere) this.upper.set(node, this.put(this.#entry(node, 0), slot));
      if (step >= leaves || (this.inFlight && step + 1 === leaves)) {
        this.put(this.#entry(node, "was", "ghost"), slot);
      }
      if (leaves !== Infinity) continue;
      this.put(this.#entry(node, 1), slot, 1);
      if (isHere) {
        const join = this.put(html("span", { class: "join" }), slot);
        join.style.color = `var(--c${this.model.colour(taxonOf(node))})`;
        join.style.height = `${this.drop - this.tall}px`;
      }
    }
  }

  #buildPlain(nodes, first, last) {
    const { target } = this.model.data;
    (target ? [nodes, nodesOf(target)] : [nodes]).forEach((rowNodes, row) => {
      if (row || !this.inFlight) this.#bands(rowNodes, first, last, 1, row);
      for (let slot = first; slot < last; slot++) {
        const entry = this.put(this.#entry(rowNodes[slot], row), slot, row);
        if (!row) this.upper.set(rowNodes[slot], entry);
      }
    });
  }

  /** The entries that change place in this step, as [node, from, to]. The first one hops. */
  #travellers({ step, from, to }) {
    const { node } = this.model.path.hops[step];
    if (this.columns) {
      const find = (key) => this.columns.findIndex((column) => column[key] === step + 1);
      return [[node, find("leaves"), find("arrives")]];
    }
    const shifted = from.nodes.filter((other, at) => other !== node && to.nodes[at] !== other);
    return [node, ...shifted].map((one) => [one, from.nodes.indexOf(one), to.nodes.indexOf(one)]);
  }

  /** Only the lines on view exist, so a long vector costs no more than a short one. */
  #build(frame, firstLine) {
    const count = this.columns?.length ?? frame.from.nodes.length;
    const linesBuilt = Math.ceil(this.linesOnView + this.#glimpse) + 1; // one more, to scroll to
    const lastLine = Math.min(this.lines, firstLine + linesBuilt);
    const [first, last] = [firstLine * this.perLine, Math.min(count, lastLine * this.perLine)];
    this.sheet.replaceChildren();
    this.upper = new Map();
    this.inFlight = Boolean(frame.to);
    for (let line = firstLine; line < lastLine; line++) {
      this.rowNames.forEach((name, row) => {
        const shown = row || !frame.step || !this.columns ? name : `${name}′`;
        const label = this.put(
          html("span", { class: "row-name", title: name }, shown),
          line * this.perLine,
          row,
        );
        label.style.marginLeft = `${-this.gutter}px`;
      });
    }
    if (this.columns) this.#buildAligned(frame.step, first, last);
    else this.#buildPlain(frame.from.nodes, first, last);
    if (frame.to) {
      const [[node, slot]] = this.travellers;
      this.upper.get(node)?.remove();
      const entry = this.put(this.#entry(node, 0, "moved flying"), slot);
      const { highlight } = this.model;
      if (highlight) entry.style.setProperty("--own", `var(--c${highlight})`);
      this.upper.set(node, entry);
    }
    this.light(this.lit);
    this.decorate?.();
  }

  /**
   * Where to scroll while an entry leaves and while it arrives. If both places do not fit on view,
   * the lines are swapped under it in mid-air: rolling through those between would only be a blur.
   */
  #scrollsFor([, from, to]) {
    const lines = [from, to].map((slot) => Math.floor(slot / this.perLine));
    const fits = Math.abs(lines[0] - lines[1]) < this.linesOnView;
    const last = Math.max(0, this.lines - this.linesOnView - this.#glimpse);
    return lines.map((line) => Math.min(last, fits ? Math.min(...lines) : line) * this.pitch);
  }

  show(time) {
    const hasJumped = Math.abs(time - this.time) >= 1 && Number.isInteger(time);
    this.time = time;
    if (hasJumped && time > 0 && this.columns) {
      this.#scrollTo(this.columns.findIndex((column) => column.arrives === time));
    }
    this.#draw(true);
  }

  #draw(follow = false) {
    if (!this.cell) return;
    const frame = this.model.frameAt(this.time);
    const moment = `${frame.step}${frame.to ? "+" : ""}`;
    if (frame.to && this.built?.moment !== moment) this.travellers = this.#travellers(frame);
    const [scrollFrom, scrollTo] = frame.to ? this.#scrollsFor(this.travellers[0]) : [0, 0];
    const scroll = frame.glide < 0.5 ? scrollFrom : scrollTo;
    if (frame.to && follow && scroll !== this.followed)
      this.element.scrollTop = this.scrolled = scroll;
    this.followed = frame.to ? scroll : null;
    const line = Math.floor((this.scrolled + 1) / this.pitch);
    if (this.built?.moment !== moment || this.built.line !== line) {
      this.built = { moment, line };
      this.#build(frame, line);
    }
    if (!frame.to) return;
    this.travellers.forEach(([node, from, to], index) => {
      const [[x0, y0], [x1, y1]] = [this.corner(from), this.corner(to)];
      const arc = this.tall * (0.35 + 0.25 * Math.sin(Math.PI * frame.glide));
      const rise = index ? 0 : frame.lift * Math.min(arc, this.headroom - 3);
      const [x, y] = [
        mix(x0, x1, frame.glide),
        mix(y0 - scrollFrom, y1 - scrollTo, frame.glide) + scroll - rise,
      ];
      const size = index ? 1 : 1 + 0.25 * frame.lift;
      const entry = this.upper.get(node);
      if (entry) entry.style.transform = `translate(${x - x0}px, ${y - y0}px) scale(${size})`;
    });
  }

  light(lit) {
    this.lit = lit;
    const wanted = this.model.wedgeOf.get(lit?.node) ?? lit?.node;
    for (const entry of this.sheet.querySelectorAll(".entry")) {
      const node = Number(entry.dataset.node);
      const colour = this.model.colour(taxonOf(node));
      const isOutside = lit?.colours
        ? !lit.colours.includes(colour)
        : lit?.inside?.has(node) === false;
      entry.classList.toggle("lit", node === wanted);
      entry.classList.toggle("dim", isOutside);
    }
  }

  /** Scroll to a node's entry. */
  reveal(node = ROOT) {
    const slot = this.columns?.findIndex(
      (column) => column.node === node || column.hidden?.includes(node),
    );
    this.#scrollTo(slot);
  }

  /** Scroll to a node's entry in one row, if it is not on view. */
  keepOnView(row, node) {
    const isInRow = (column) => column.node === node && !(row ? column.leaves : column.arrives);
    const slot = this.columns?.findIndex(isInRow) ?? this.model.start.nodes.indexOf(node);
    const below = Math.floor(slot / this.perLine) - Math.round(this.scrolled / this.pitch);
    if (below >= 0 && below < this.linesOnView) return;
    this.#scrollTo(slot);
    this.scrolled = this.element.scrollTop;
    this.#draw();
  }

  #scrollTo(slot) {
    if (slot >= 0 && this.cell) this.element.scrollTop = this.corner(slot)[1] - this.headroom;
  }
}
