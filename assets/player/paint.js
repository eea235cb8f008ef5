/**
 * Drawing trees on a canvas.
 *
 * A `side` says where one tree goes: `px` and `py` give a node's pixels, `toward` is 1 if the tips
 * point right, and the names lie between `tipX` and `edgeX`.
 */

import { clamp } from "./dom.js";
import { polytomyLabels } from "./layout.js";
import { isLeaf, ROOT, taxonOf } from "./path.js";

const TURN = 2 * Math.PI;
const DISC_TYPE = [1.35, 1.15, 0.95, 0.75]; // against the disc's radius, by the number of digits
const LEAST_WEDGE_BY_HAND = 8;
const DENSE_ROW = 4; // at this row height and below, dots and curves cannot be made out

/** A long name, broken at the space or separator that is nearest to its middle. */
export function inTwoLines(text) {
  const breaks = [...text.matchAll(/[ _|/](?=.)/g)].map(({ index }) => index + 1);
  const offCentre = (at) => Math.abs(at - text.length / 2);
  const [at] = breaks.sort((one, other) => offCentre(one) - offCentre(other));
  return at && text.length > 12 ? [text.slice(0, at).trim(), text.slice(at)] : [text];
}

export class Painter {
  tint = null; // a colour that overrules the pieces' own

  constructor(canvas, model) {
    this.context = canvas.getContext("2d");
    this.model = model;
    this.fitted = new Map();
  }

  /**
   * Draw afresh, as far as `width` from the left. `look` holds the theme's colours, the sizes of
   * rows and type, and the canvas's size.
   */
  frame(look, width, draw) {
    const { context } = this;
    this.look = look;
    context.setTransform(look.pixelRatio, 0, 0, look.pixelRatio, 0, 0);
    context.save();
    context.beginPath();
    context.rect(0, 0, width, look.height);
    context.clip();
    context.clearRect(0, 0, width, look.height);
    context.textBaseline = "middle";
    context.lineJoin = "round";
    draw();
    context.restore();
  }

  tinted(colour, draw) {
    this.tint = colour;
    draw();
    this.tint = null;
  }

  font(size, weight = 400) {
    this.context.font = `${weight} ${size}px ${this.look.family}`;
  }

  onView(y, otherY = y) {
    return Math.max(y, otherY) > -30 && Math.min(y, otherY) < this.look.height + 30;
  }

  colour(taxon) {
    return this.look.colours[this.tint ?? this.model.colour(taxon)];
  }

  /** Strokes one path for each colour, since a stroke for each branch would be slow. */
  #strokeAll(paths, width, alpha, dashes = []) {
    const { context } = this;
    context.globalAlpha = alpha;
    context.lineWidth = width;
    context.setLineDash(dashes);
    for (const [colour, path] of paths) {
      context.strokeStyle = colour;
      context.stroke(path);
    }
    context.setLineDash([]);
    context.globalAlpha = 1;
  }

  #pathFor(paths, taxon, colour = this.colour(taxon)) {
    if (!paths.has(colour)) paths.set(colour, new Path2D());
    return paths.get(colour);
  }

  branches(side, nodes, { width = this.look.line, alpha = 1 } = {}) {
    if (this.look.row <= DENSE_ROW) {
      this.#denseBranches(side, nodes, width > 3 ? 3 : 1, alpha);
      return;
    }
    const { tree, px, py } = side;
    const [whole, cut] = [new Map(), new Map()];
    for (const node of nodes) {
      const parent = tree.parent[node];
      if (parent < 0 || !this.onView(py(node), py(parent))) continue;
      const path = this.#pathFor(this.model.isCut(tree, node) ? cut : whole, tree.path[node]);
      // The children of a polytomy share one upright line, which is solid and has its colour.
      const upright = tree.polytomies.has(parent) ? this.#pathFor(whole, tree.path[parent]) : path;
      upright.moveTo(px(parent), py(parent));
      upright.lineTo(px(parent), py(node));
      if (upright !== path) path.moveTo(px(parent), py(node));
      path.lineTo(px(node), py(node));
    }
    this.#strokeAll(whole, width, alpha);
    this.#strokeAll(cut, width, alpha, [2.2 * this.look.line, 1.6 * this.look.line]);
  }

  /** Without a graphics card, stroking thousands of branches is slow, but filling boxes is not. */
  #denseBranches({ tree, px, py }, nodes, width, alpha) {
    const { context } = this;
    let colour = null;
    const use = (node) => {
      const own = this.colour(tree.path[node]);
      if (own !== colour) context.fillStyle = colour = own;
    };
    context.globalAlpha = alpha;
    for (const node of nodes) {
      const parent = tree.parent[node];
      if (parent < 0 || !this.onView(py(node), py(parent))) continue;
      const [x, y] = [Math.round(px(parent)), Math.round(py(node))];
      const rise = Math.round(py(parent)) - y;
      use(tree.polytomies.has(parent) ? parent : node);
      if (rise) context.fillRect(x, y, width, rise);
      use(node);
      const length = Math.round(px(node)) - x;
      if (!this.model.isCut(tree, node)) context.fillRect(x, y, length, width);
      else {
        const [left, right] = [Math.min(x, x + length), Math.max(x, x + length)];
        for (let at = left; at < right; at += 5) {
          context.fillRect(at, y, Math.min(3, right - at), width);
        }
      }
    }
    context.globalAlpha = 1;
  }

  connectors(left, right, tips, { width = 1, alpha = 0.5 } = {}) {
    const [paths, faint] = [new Map(), new Map()];
    const { model } = this;
    const [strip] = model.strips;
    const classes = strip?.coloursConnectors && this.tint === null ? strip.classes : null;
    // Without the pieces' colours, it is the connectors of what moves that stand out.
    const recedes = (taxon) =>
      model.coloursPieces
        ? model.colour(taxon) === model.data.metrics.lone
        : model.data.colours[taxon] === 0;
    const middle = (left.edgeX + right.edgeX) / 2;
    let [lastFrom, lastTo] = [-99, -99];
    for (const tip of model.connected(left.tree, tips)) {
      const [from, to] = [left.py(tip), right.py(tip)];
      const isCovered = Math.abs(from - lastFrom) < 1.5 && Math.abs(to - lastTo) < 1.5;
      // One that only passes through the view would say nothing.
      if (isCovered || !(this.onView(from) || this.onView(to))) continue;
      [lastFrom, lastTo] = [from, to];
      const taxon = left.tree.path[tip];
      const own = classes?.[model.cellsOf(left.tree, tip)[0][0]?.[0]];
      const path = classes
        ? this.#pathFor(own ? paths : faint, taxon, own?.[1] ?? this.look.muted)
        : this.#pathFor(this.tint === null && recedes(taxon) ? faint : paths, taxon);
      path.moveTo(left.edgeX, from);
      if (this.look.row <= DENSE_ROW) path.lineTo(right.edgeX, to);
      else path.bezierCurveTo(middle, from, middle, to, right.edgeX, to);
    }
    const thickness = this.look.row <= DENSE_ROW ? 1 : Math.max(width, classes ? 1.8 : 0);
    this.#strokeAll(faint, thickness, alpha / 2);
    this.#strokeAll(paths, thickness, classes ? Math.min(1, 2 * alpha) : alpha);
  }

  /** The text, with its middle left out if it is too wide. Ends tell similar names apart. */
  fit(text, room) {
    const key = `${this.context.font}|${room}|${text}`;
    if (!this.fitted.has(key)) {
      if (this.fitted.size > 20000) this.fitted.clear();
      const width = this.context.measureText(text).width;
      const fitted = width > room ? this.#shorten(text, room) : [text, width];
      this.fitted.set(key, fitted);
    }
    return this.fitted.get(key);
  }

  #shorten(text, room) {
    const [, name, others] = text.match(/^(.*?)(?: \+ ([\d,]+) others?)?$/s);
    const tail = others ? ` +${others}` : "";
    const widthOf = (words) => this.context.measureText(words).width;
    let shown = name + tail;
    const guess = Math.floor((shown.length * room) / widthOf(shown)) - tail.length;
    for (let keep = Math.min(guess, name.length - 2); widthOf(shown) > room && keep > 2; keep--) {
      const end = Math.ceil(keep / 4);
      shown = `${name.slice(0, keep - end)}…${name.slice(-end)}${tail}`;
    }
    return [shown, widthOf(shown)];
  }

  /** The length and height of a folded subtree, or of a unit in a close-up. */
  wedge({ tree }, tip) {
    const { look, model } = this;
    const { wedgeLength, wedgeShare, tallestWedge } = model.data.metrics;
    const room = look.treeWidth * (1 - tree.x[tip]);
    const length = model.view.lengths ? Math.min(room, wedgeLength) : room;
    // In an overview, a clade that was folded by hand must still be seen.
    const least = model.wedgesByHand.some((own) => own.includes(tip)) ? LEAST_WEDGE_BY_HAND : 0;
    const height = clamp(wedgeShare * look.row, least, tallestWedge);
    return [isLeaf(tip) ? wedgeLength : length, height];
  }

  tips(side, tips, alpha = 1) {
    const { context, look, model } = this;
    const { tree, px, py, toward } = side;
    const [leaders, wedges, hollow] = [new Map(), new Map(), new Map()];
    const unresolved = model.unresolvedIn(tree, toward);
    this.font(look.type);
    context.globalAlpha = alpha;
    for (const tip of tips) {
      const [y, taxon] = [py(tip), tree.path[tip]];
      if (!this.onView(y)) continue;
      const tipX = side.tipX + side.shift(tip);
      let end = px(tip);
      if (!isLeaf(tip) || model.sizeOf(taxon) > 1) {
        const [length, height] = this.wedge(side, tip);
        end += toward * length;
        const wedge = this.#pathFor(
          isLeaf(tip) && unresolved.includes(taxon) ? hollow : wedges,
          taxon,
        );
        wedge.moveTo(px(tip), y);
        wedge.lineTo(end, y - height / 2);
        wedge.lineTo(end, y + height / 2);
        wedge.closePath();
      }
      if (!look.named) continue;
      const leader = this.#pathFor(leaders, taxon);
      leader.moveTo(end, y);
      leader.lineTo(tipX, y);
      const after = this.#name(side, tip, tipX, y);
      if (side.faces && toward * (side.namesX - after) > 0) {
        leader.moveTo(after, y);
        leader.lineTo(side.namesX, y);
      }
    }
    for (const [colour, wedge] of wedges) {
      context.fillStyle = colour;
      context.fill(wedge);
    }
    this.#strokeAll(hollow, 1.3, alpha);
    this.#strokeAll(leaders, 1, 0.22 * alpha);
  }

  /** Writes a tip's number and name, and returns where they end. */
  #name(side, tip, tipX, y) {
    const { context, look, model } = this;
    const taxon = side.tree.path[tip];
    let x = tipX + 6 * side.toward;
    context.textAlign = side.toward > 0 ? "left" : "right";
    context.fillStyle = this.colour(taxon);
    const write = (text, room, underlined, line = 0) => {
      const [shown, width] = this.fit(text, room);
      context.fillText(shown, x, y + line * look.type);
      if (underlined) context.fillRect(x, y + 0.39 * look.type, width * side.toward, 1);
      return x + (width + 5) * side.toward;
    };
    if (look.numberWidth) {
      if (isLeaf(tip)) write(String(taxon), Infinity, true);
      x += look.numberWidth * side.toward;
    }
    const name = model.tipText(tip, side.toward);
    const lines = look.wraps && this.fit(name, Infinity)[1] > look.nameWidth && inTwoLines(name);
    if (lines.length === 2) {
      const ends = lines.map((text, at) => write(text, look.nameWidth, false, at ? 0.55 : -0.55));
      return side.toward > 0 ? Math.max(...ends) : Math.min(...ends);
    }
    return write(name, look.nameWidth, isLeaf(tip) && !model.hasNames);
  }

  /** Where an inner node's disc or dot goes. Those of a polytomy stand along its upright line. */
  nodePlace({ tree, px, py }, node) {
    const label = node !== tree.mover && polytomyLabels(tree.atRest ?? tree).get(node);
    if (!label) return [px(node), py(node)];
    return [px(node), py(label.child) + (this.look.disc && (label.side * this.look.row) / 2)];
  }

  /** Inner nodes: numbered discs where there is room, else a dot for each one that moves. */
  nodes(side, nodes) {
    const { context, look, model } = this;
    if (look.row <= DENSE_ROW || model.apart) return;
    const { tree } = side;
    this.font(look.disc * DISC_TYPE[Math.min(model.digits, 4) - 1], 600);
    context.textAlign = "center";
    context.lineWidth = 1.5;
    for (const node of nodes) {
      if (node < ROOT || isLeaf(node)) continue;
      const taxon = taxonOf(node);
      const isFilled = model.moved.has(taxon) || node === tree.mover;
      // At rest, a polytomy gets no dots: its dashed branches say what moves.
      const isLabel = node !== tree.mover && polytomyLabels(tree.atRest ?? tree).has(node);
      if (!look.disc && (!isFilled || isLabel)) continue;
      const [x, y] = this.nodePlace(side, node);
      if (!this.onView(y)) continue;
      context.beginPath();
      // A polytomy's labels are square, so that they do not pass for as many nodes.
      const half = 0.82 * look.disc;
      if (isLabel) context.roundRect(x - half, y - half, 2 * half, 2 * half, 2);
      else context.arc(x, y, look.disc || clamp(look.row / 4, 2, 4.5), 0, TURN);
      context.fillStyle = isFilled ? this.colour(taxon) : look.paper;
      context.strokeStyle = this.colour(taxon);
      context.fill();
      if (!look.disc) continue;
      context.stroke();
      context.fillStyle = isFilled ? look.paper : this.colour(taxon);
      context.fillText(String(taxon), x, y + 0.5);
    }
  }

  /** Marks the branch above a node as one that only resolves a polytomy. */
  diamond({ tree, px, py }, node, alpha) {
    const { context, look } = this;
    const [x, y] = [(px(node) + px(tree.parent[node])) / 2, py(node)];
    context.globalAlpha = alpha;
    context.lineWidth = 1.5;
    const reach = clamp(look.row / 3.5, 2.5, 4.5);
    context.beginPath();
    context.moveTo(x - reach, y);
    context.lineTo(x, y - reach);
    context.lineTo(x + reach, y);
    context.lineTo(x, y + reach);
    context.closePath();
    context.fillStyle = look.paper;
    context.strokeStyle = look.ink;
    context.fill();
    context.stroke();
    context.globalAlpha = 1;
  }

  /** A rounded patch, such as the card under a subtree in flight. */
  patch(left, top, width, height, fill, alpha, outline) {
    const { context } = this;
    context.beginPath();
    context.roundRect(left, top, width, height, Math.min(8, Math.abs(height) / 2));
    context.globalAlpha = alpha;
    context.fillStyle = fill;
    context.fill();
    if (outline) {
      context.lineWidth = 1;
      context.strokeStyle = outline;
      context.stroke();
    }
    context.globalAlpha = 1;
  }

  ring(x, y, radius, colour, fill) {
    const { context } = this;
    context.beginPath();
    context.arc(x, y, radius, 0, TURN);
    context.lineWidth = 2.5;
    context.strokeStyle = colour;
    context.fillStyle = fill ?? "transparent";
    context.fill();
    context.stroke();
  }

  /** A name on a card, for a tip that matters when rows are too thin for names. */
  callout(side, tip) {
    const { context, look } = this;
    this.font(13 * look.scale, 600);
    const room = look.isMarked ? Math.abs(look.width / 2 - side.tipX) - 22 : 320 * look.scale;
    const [text, width] = this.fit(this.model.tipText(tip, side.toward), room);
    const [x, y] = [side.tipX + 8 * side.toward, clamp(side.py(tip), 12, look.height - 12)];
    const colour = this.colour(side.tree.path[tip]);
    const half = 10 * look.scale;
    this.patch(x, y - half, (width + 12) * side.toward, 2 * half, look.paper, 0.95, colour);
    context.textAlign = side.toward > 0 ? "left" : "right";
    context.fillStyle = colour;
    context.fillText(text, x + 6 * side.toward, y);
  }
}
