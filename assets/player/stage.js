/** The window onto the trees: its size, zooming, panning, and what lies under the pointer. */

import { clamp, html, mix } from "./dom.js";
import { Painter } from "./paint.js";
import { isLeaf, leafNode, ROOT } from "./path.js";
import { drawFrame, MARGIN, markedNodes, measure, sideOf } from "./picture.js";

const READABLE_ROW = 13;
const TALLEST_ROW = 62;
// Beyond this many rows, scrolling through names is less use than seeing the whole shape.
const MOST_ROWS_TO_SCROLL = 220;

export class Stage {
  time = 0;
  lit = null;
  zoom = null; // the row height that the viewer chose, or that following a move needed
  isZoomedToFollow = false;
  follows = true;
  fewestLevels = 1; // to leave room for, so that an edit does not change the size of everything
  overlay = null; // draws on top, given the painter and the sides
  #isPainting = true;

  constructor(model, { onPoint, onClick }) {
    this.model = model;
    this.canvas = html("canvas", { role: "img" });
    this.spacer = html("div", { class: "spacer" }, this.canvas);
    this.element = html(
      "div",
      { class: "stage", tabindex: 0, role: "group", "aria-label": "The trees" },
      this.spacer,
    );
    this.painter = new Painter(this.canvas, model);
    this.element.addEventListener("scroll", () => {
      if (this.element.scrollTop !== this.drawnScroll) this.draw();
    });
    this.#listen(onPoint, onClick);
  }

  #listen(onPoint, onClick) {
    const { canvas, element } = this;
    let drag = null;
    canvas.addEventListener("pointerdown", (event) => {
      drag = { y: event.clientY, scroll: element.scrollTop, moved: false };
    });
    canvas.addEventListener("pointermove", (event) => {
      if (drag && event.buttons && (drag.moved || Math.abs(event.clientY - drag.y) > 4)) {
        drag.moved = true;
        element.scrollTop = drag.scroll + drag.y - event.clientY;
        return;
      }
      const node = this.nodeAt(event.offsetX, event.offsetY);
      const isMark = this.markAt(event.offsetX, event.offsetY);
      canvas.style.cursor = isMark ? "pointer" : this.model.folded.has(node) ? "zoom-in" : "";
      onPoint(node, event, this.sideAt(event.offsetX)?.toward);
    });
    canvas.addEventListener("pointerleave", () => onPoint(null));
    canvas.addEventListener("click", (event) => {
      if (!drag?.moved) onClick(this.nodeAt(event.offsetX, event.offsetY), event);
    });
    canvas.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoomBy(Math.exp(-clamp(event.deltaY, -50, 50) / 150), event.offsetY);
    });
  }

  /** Show other trees in the same window, or `inPlace` at the same zoom. Call `refit` next. */
  load(model, inPlace = false) {
    this.model = this.painter.model = model;
    Object.assign(this, { time: 0, lit: null, camera: null, look: null });
    if (inPlace) return;
    Object.assign(this, { zoom: null, fewestLevels: 1 });
    this.element.scrollTop = 0;
  }

  /** The height for these trees. `room` fits on screen as the page stands; `most` is the limit. */
  heightFor({ rows }, scale, room, most) {
    const isOverview = rows > MOST_ROWS_TO_SCROLL;
    const wanted = Math.max(room, isOverview ? 400 : rows * READABLE_ROW + 2 * MARGIN);
    return Math.round(
      Math.max(130, Math.min(wanted, most, rows * TALLEST_ROW * scale + 2 * MARGIN)),
    );
  }

  resize(theme, height) {
    Object.assign(this, { theme, height });
    this.element.style.height = `${height}px`;
    this.refit();
  }

  /** Call when the rows, the zoom or the size have changed. */
  refit() {
    const { model, canvas, height } = this;
    const { scale } = this.theme;
    const fitting = Math.min((height - 2 * MARGIN) / model.rows, TALLEST_ROW * scale);
    const isCramped = fitting < model.data.metrics.thinnestNamedRow;
    const scrolls = isCramped && model.rows <= MOST_ROWS_TO_SCROLL && !model.marks.length;
    const row = Math.max(fitting, this.zoom ?? (scrolls ? READABLE_ROW * scale : 0));
    this.margin = Math.max(MARGIN, (height - model.rows * row) / 2);
    this.spacer.style.height = `${Math.floor(model.rows * row + 2 * this.margin)}px`;
    const width = this.element.clientWidth;
    const pixelRatio = devicePixelRatio;
    canvas.width = width * pixelRatio;
    canvas.height = height * pixelRatio;
    canvas.style.width = `${width}px`;
    canvas.style.height = `${height}px`;
    const sizes = { row, width, height, pixelRatio, levels: this.fewestLevels };
    this.look = measure(this.painter, model, { ...this.theme, ...sizes });
    this.mostScroll = model.rows * row + 2 * this.margin - height;
    this.onRefit?.(this.look);
    this.draw();
  }

  zoomBy(factor, anchor = this.height / 2) {
    const rowsAbove = (this.element.scrollTop + anchor - MARGIN) / this.look.row;
    this.zoom = Math.min(this.look.row * factor, TALLEST_ROW * this.theme.scale);
    this.isZoomedToFollow = false;
    this.refit();
    this.element.scrollTop = rowsAbove * this.look.row + MARGIN - anchor;
  }

  #scrollFor(row) {
    return clamp(MARGIN + (row + 0.5) * this.look.row - this.height / 2, 0, this.mostScroll);
  }

  /** Zoom in far enough to read, and bring a node to the middle. */
  reveal(node) {
    if (!this.look.named) this.zoomBy((READABLE_ROW * this.theme.scale) / this.look.row);
    this.element.scrollTop = this.#scrollFor(this.model.frameAt(this.time).tree.y[node]);
  }

  /** Scroll to a node of one tree, if it is not on view. */
  keepOnView(side, node) {
    const y = this.sides[side].py(node);
    if (y > MARGIN && y < this.height - MARGIN) return;
    this.element.scrollTop = this.#scrollFor(this.sides[side].tree.y[node]);
    this.draw();
  }

  /** Keep the moving subtree on view: go to it as it lifts, then travel with it. */
  #follow({ step, from, to, tree, glide }) {
    const top = from.branch[tree.mover];
    if (this.camera?.step !== step) {
      const scroll = this.element.scrollTop;
      const isOnView = (row) =>
        Math.abs(MARGIN + row * this.look.row - scroll - this.height / 2) < 0.45 * this.height;
      this.camera = { step, scroll, still: isOnView(from.y[top]) && isOnView(to.y[top]) };
    }
    if (this.camera.still) return;
    const wanted = this.#scrollFor(mix(from.y[top], to.y[top], glide));
    const caughtUp = clamp((this.time - step) / 0.18, 0, 1);
    this.element.scrollTop = mix(this.camera.scroll, wanted, caughtUp);
  }

  /** Come close enough to read the names around a node that is about to move. */
  #approach(node) {
    if (this.look.named) return;
    this.reveal(node);
    this.isZoomedToFollow = true;
    this.camera = null;
  }

  show(time) {
    const hasJumped = Math.abs(time - this.time) >= 1;
    this.time = time;
    if (!this.look) return;
    const frame = this.model.frameAt(time);
    if (!frame.to) this.camera = null;
    if (this.follows && frame.to) {
      this.#approach(frame.tree.mover);
      this.#follow(frame);
    } else if (this.follows && hasJumped && time > 0) {
      const { node } = this.model.path.hops[time - 1];
      this.#approach(node);
      this.element.scrollTop = this.#scrollFor(frame.tree.y[node]);
    } else if (time === 0 && this.isZoomedToFollow) this.zoomBy(0);
    this.draw(true);
  }

  /** Make changes that would each paint the trees, and leave it to the caller to `draw` once. */
  withoutPainting(change) {
    const before = this.#isPainting;
    this.#isPainting = false;
    try {
      change();
    } finally {
      this.#isPainting = before;
    }
  }

  /** If only the `timeHasPassed`, the right tree is not drawn again. */
  draw(timeHasPassed = false) {
    if (!this.look?.width) return;
    const { model, look, time, lit, painter } = this;
    const frame = model.frameAt(time);
    const [tree, target] = model.apart ? model.treesApart() : [frame.tree, model.target];
    const { lift } = frame;
    const { scrollTop } = this.element;
    const isLeftOnly =
      timeHasPassed &&
      target &&
      this.sides?.[1]?.tree === target &&
      !model.apart &&
      scrollTop === this.drawnScroll;
    this.drawnScroll = scrollTop;
    const top = this.margin - scrollTop;
    const right = isLeftOnly ? this.sides[1] : target && sideOf(target, -1, look, top, 0, true);
    this.sides = [sideOf(tree, 1, look, top, lift, Boolean(right)), ...(right ? [right] : [])];
    if (!this.#isPainting) return;
    painter.frame(look, isLeftOnly ? Math.floor(right.edgeX) : look.width, () => {
      drawFrame(painter, model, this.sides, { time, lift, lit, isLeftOnly });
      this.overlay?.(painter, this.sides);
    });
  }

  sideAt(x) {
    return this.sides?.[this.sides.length > 1 && x > this.look.width / 2 ? 1 : 0];
  }

  /** The name in an overview that is at this point of the canvas, if any. */
  markAt(x, y) {
    const side = this.sideAt(x);
    const isInColumn = side && (x - side.tipX) * (side.edgeX - x) > 0;
    return isInColumn ? side.marks.find((mark) => Math.abs(mark.y - y) < 8) : undefined;
  }

  /** The node whose mark, branch or name is at this point of the canvas, or null. */
  nodeAt(x, y) {
    const [side, mark] = [this.sideAt(x), this.markAt(x, y)];
    if (!side) return null;
    if (mark) return side.tree.drawnAs[leafNode(mark.taxon)];
    const { tree, px, py } = side;
    let [best, nearest] = [null, 12];
    for (const node of markedNodes(tree, this.look)) {
      if (node < ROOT) continue;
      const isTip = isLeaf(node) || tree.folded.has(node);
      const from = node === ROOT || tree.parent[node] < 0 ? px(node) : px(tree.parent[node]);
      const to = isTip ? side.edgeX : px(node);
      const along = Math.max(0, Math.min(from, to) - x, x - Math.max(from, to));
      const [markX, markY] = this.look.disc
        ? this.painter.nodePlace(side, node)
        : [px(node), py(node)];
      const toMark = Math.hypot(x - markX, y - markY) - (isTip ? 0 : this.look.disc);
      const toBranch = tree.drawnAs[node] === node ? 3 + Math.hypot(along, y - py(node)) : Infinity;
      const distance = Math.min(toMark, toBranch);
      if (distance < nearest) [best, nearest] = [node, distance];
    }
    return best;
  }
}
