/** The vectors: the moving one above the target, wrapped into lines like a sequence alignment. */

import { clamp, html, mix } from "./dom.js";
import { isLeaf, nodesOf, ROOT, taxonOf } from "./path.js";

const MOST_LINES_ON_VIEW = 2;

export class Strip {
  time = 0;
  lit = null;
  scrolled = 0; // kept here, since asking the element would force a layout in every frame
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
    const { aligned, target, names, start, titles } = model.data;
    this.columns = aligned ? this.#alignedColumns() : null;
    const count = this.columns?.length ?? start.length;
    this.rowNames = target
      ? aligned
        ? titles.map((title) => title.at(-1))
        : ["Now", "Target"]
      : [""];
    this.gutter = target ? (aligned ? 22 : 50) * scale : 0;
    const room = this.element.offsetWidth - this.gutter - 16;
    const narrowest = (8 + 7 * Math.max(2, String(names.length).length)) * scale;
    this.cell = clamp(room / count, narrowest, 46 * scale);
    this.perLine = Math.max(1, Math.floor(room / this.cell + 1e-6));
    this.lines = Math.ceil(count / this.perLine);
    this.tall = clamp(this.cell * 0.86, 19 * scale, 38 * scale);
    this.drop = this.tall + 9 * scale;
    this.pitch = (target ? this.drop : 0) + this.tall + 13 * scale;
    this.headroom = (this.lines > 1 ? 12 : 18) * scale;
    this.indent = this.gutter + Math.max(0, room - count * this.cell) / 2;
    const type = Math.min(this.tall * 0.62, (this.cell - 5) / (0.55 * String(names.length).length));
    this.element.style.setProperty("--cell", `${this.cell - 2}px`);
    this.element.style.setProperty("--tall", `${this.tall}px`);
    this.element.style.setProperty("--type", `${type}px`);
    const heightOf = (lines) => `${this.headroom + lines * this.pitch - 6 * scale}px`;
    this.sheet.style.height = heightOf(this.lines);
    // A glimpse of the next line shows that there are more.
    const more = this.lines > MOST_LINES_ON_VIEW;
    this.element.style.height = heightOf(more ? MOST_LINES_ON_VIEW + 0.25 : this.lines);
    this.element.classList.toggle("scrolls", more);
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

  #entry(node, row, extra = "") {
    const { model } = this;
    const taxon = taxonOf(node);
    const kind = isLeaf(node) ? "leaf" : model.moved.has(taxon) ? "inner moved" : "inner";
    const attributes = { class: `entry ${kind} ${extra}`, "data-node": node, "data-row": row };
    const entry = html("span", attributes, String(taxon));
    entry.style.color = `var(--c${model.colour(taxon)})`;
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
    const lastLine = Math.min(this.lines, firstLine + MOST_LINES_ON_VIEW + 2);
    const [first, last] = [firstLine * this.perLine, Math.min(count, lastLine * this.perLine)];
    this.sheet.replaceChildren();
    this.upper = new Map();
    this.inFlight = Boolean(frame.to);
    for (let line = firstLine; line < lastLine; line++) {
      this.rowNames.forEach((name, row) => {
        const shown = row || !frame.step || !this.columns ? name : `${name}′`;
        const label = this.put(
          html("span", { class: "row-name" }, shown),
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
      this.upper.set(node, this.put(this.#entry(node, 0, "moved flying"), slot));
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
    const fits = Math.abs(lines[0] - lines[1]) < MOST_LINES_ON_VIEW;
    const last = Math.max(0, this.lines - MOST_LINES_ON_VIEW - 0.25);
    return lines.map((line) => Math.min(last, fits ? Math.min(...lines) : line) * this.pitch);
  }

  show(time) {
    this.time = time;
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
      const rise = index
        ? 0
        : frame.lift * this.tall * (0.35 + 0.25 * Math.sin(Math.PI * frame.glide));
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
      entry.classList.toggle("lit", node === wanted);
      entry.classList.toggle("dim", lit?.colour !== undefined && colour !== lit.colour);
    }
  }

  /** Scroll to a node's entry. */
  reveal(node = ROOT) {
    const slot = this.columns?.findIndex(
      (column) => column.node === node || column.hidden?.includes(node),
    );
    if (slot >= 0) this.element.scrollTop = this.corner(slot)[1] - this.headroom;
  }
}
