// @ts-check
/** Cutting the dashed branches, so that both trees come apart into the pieces of their forest. */

import { button, clamp, ease, mix, prefersStillness } from "./dom.js";
import { binaryTree, layOut } from "./layout.js";
import { innerNode, isLeaf, ROOT, taxonOf } from "./path.js";

const SECONDS = 2.2;
const STUB = 0.05; // what is left of a cut branch, as a share of the tree's width
const [CUT_UNTIL, DRIFT_FROM] = [0.35, 0.25]; // the two phases, as shares of the time

/** @typedef {{ taxon: number, tips: number[] }} Piece A piece's first taxon, and its tips. */

/**
 * Where the nodes that stay have their places in the forest, which is the same for both trees.
 * The pieces stand one under another, in the order of their mean rows, so that they travel little.
 * @param {any} model
 */
function layOutForest(model) {
  const { start, target, moved, data } = model;
  // With all moving entries at the front, a vector spells a ladder on which the pieces hang.
  const stays = (/** @type {number} */ node) => isLeaf(node) || !moved.has(taxonOf(node));
  const nodes = [ROOT, ...[...moved].map(innerNode), ...start.nodes.slice(1).filter(stays)];
  const added = new Set(data.arbitrary.map(innerNode));
  const { along, branch } = binaryTree(nodes);
  const tops = [...moved]
    .map(innerNode)
    .flatMap((node) => [along[node], branch[node]])
    .filter(stays);
  for (const top of tops) added.delete(top);
  const forest = layOut(nodes, model.up[0], null, model.wedges[0], { added });

  /** @type {Map<number, Piece>} */
  const byNumber = new Map();
  for (const tip of forest.tips) {
    const taxon = forest.path[tip];
    if (!byNumber.has(data.pieces[taxon])) byNumber.set(data.pieces[taxon], { taxon, tips: [] });
    byNumber.get(data.pieces[taxon])?.tips.push(tip);
  }
  const meanRow = (/** @type {Piece} */ { tips }) =>
    tips.reduce((sum, tip) => sum + start.y[tip] + target.y[tip], 0) / tips.length;
  const pieces = [...byNumber.values()].sort((one, other) => meanRow(one) - meanRow(other));

  const shifts = new Map();
  let row = 0;
  for (const { taxon, tips } of pieces) {
    shifts.set(data.pieces[taxon], row - forest.y[tips[0]]);
    row += tips.length;
  }
  const stretch = model.rows / row;
  // The tallest piece fills the width, unless its branches would then be longer than the trees'.
  const reach = Math.max(...tops.map((top) => 1 - forest.x[top]));
  const level =
    1 -
    Math.max(
      ...forest.shown.map((/** @type {number} */ node) =>
        forest.x[node] < 1 ? forest.x[node] : 0,
      ),
    );
  const zoom = Math.min((1 - 2 * STUB) / (reach || 1), 0.25 / level);
  return {
    pieces,
    stretch,
    stays,
    x: (/** @type {number} */ node) => 1 - zoom * (1 - forest.x[node]),
    y: (/** @type {number} */ node) =>
      (forest.y[node] + shifts.get(data.pieces[forest.path[node]]) + 0.5) * stretch - 0.5,
  };
}

/**
 * One tree on its way to the forest, as a function of how far it has come.
 * @param {any} tree
 * @param {ReturnType<typeof layOutForest>} forest
 */
function treeComingApart(tree, forest) {
  const count = tree.parent.length;
  const onView = tree.nodes.slice(1).filter((/** @type {number} */ node) => {
    const drawnAs = tree.drawnAs[node];
    return drawnAs === node || !tree.folded.has(drawnAs);
  });
  const parent = Array.from(tree.parentInVector);
  const path = Array.from(tree.path);
  const from = { x: Array.from(tree.x.slice(0, count)), y: Array.from(tree.y.slice(0, count)) };
  const to = { x: [...from.x], y: [...from.y] };
  // A node that moves is in no piece: it slides onto the next node of its path, and is gone.
  for (const node of [...onView].reverse()) {
    to.x[node] = forest.stays(node) ? forest.x(node) : to.x[tree.along[node]];
    to.y[node] = forest.stays(node) ? forest.y(node) : to.y[tree.along[node]];
  }
  // Each piece hangs from a loose end: a spare node that starts where its branch was cut.
  const tops = onView.filter(
    (/** @type {number} */ node) =>
      parent[node] === ROOT || (!forest.stays(parent[node]) && tree.branch[parent[node]] === node),
  );
  /** @type {{ top: number, end: number, was: number }[]} */
  const looseEnds = tops.map((/** @type {number} */ top, /** @type {number} */ at) => {
    const [was, end] = [parent[top], count + at];
    [parent[top], parent[end], path[end]] = [end, -1, path[was]];
    return { top, end, was };
  });
  const [x, y] = [new Float64Array(parent.length), new Float64Array(parent.length)];
  const drawnAs = tree.drawnAs.slice();
  for (const node of onView) drawnAs[node] = node;
  const { pieces, stretch } = forest;
  const drawn = { shown: onView, parent, path, drawnAs, polytomies: new Set(), labels: new Map() };
  const frame = { ...tree, ...drawn, x, y, stretch, pieces, twigs: null };
  return (/** @type {number} */ apart) => {
    const [cut, drift] = [ease(apart, 0, CUT_UNTIL), ease(apart, DRIFT_FROM, 1)];
    for (let node = 0; node < count; node++) {
      x[node] = mix(from.x[tree.drawnAs[node]], to.x[drawnAs[node]], drift);
      y[node] = mix(from.y[tree.drawnAs[node]], to.y[drawnAs[node]], drift);
    }
    for (const { top, end, was } of looseEnds) {
      const stub = mix(clamp((from.x[top] - from.x[was]) / 2, 0, STUB), STUB, drift);
      x[end] = mix(from.x[was], x[top] - stub, cut);
      y[end] = mix(from.y[was], y[top], cut);
    }
    return frame;
  };
}

/**
 * Both trees, as a function of how far they have come apart, from 0 to 1.
 * @param {any} model
 */
export function comingApart(model) {
  const forest = layOutForest(model);
  const trees = [model.start, model.target].map((tree) => treeComingApart(tree, forest));
  return (/** @type {number} */ apart) => trees.map((treeAt) => treeAt(apart));
}

/**
 * A card behind each piece, across both trees, once the pieces have nearly arrived.
 * @param {any} painter
 * @param {any} model
 * @param {any[]} sides
 */
export function drawPieces(painter, model, [left, right]) {
  const { look } = painter;
  const alpha = ease(model.apart, 0.85, 1);
  const row = look.row * left.tree.stretch;
  const gap = Math.min(2, row / 8);
  /** @type {Piece[]} */
  const pieces = alpha ? left.tree.pieces : [];
  pieces.forEach(({ taxon, tips }, at) => {
    const top = left.py(tips[0]) - row / 2 + gap;
    const height = tips.length * row - 2 * gap;
    if (!painter.onView(top, top + height)) return;
    // Where neighbours may have the same colour, they take turns at being darker.
    const shade = model.highlight && at % 2 ? 0.16 : 0.08;
    const width = right.rootX - left.rootX;
    painter.patch(left.rootX, top, width, height, painter.colour(taxon), shade * alpha);
  });
}

/** The button that cuts the dashed branches and joins them again, with the clock for it. */
export class Cutter {
  #goal = 0;
  #request = 0;

  /** @param {any} player */
  constructor(player) {
    this.player = player;
    this.button = button("", () => this.toggle(), { class: "cut" });
    this.#label();
  }

  #label() {
    this.button.textContent = this.#goal ? "Join the pieces again" : "Cut the dashed branches";
    this.player.element?.classList.toggle("apart", this.#goal > 0);
  }

  #caption() {
    const { steps, branches } = this.player.model;
    const same = `Both trees come apart into the same ${(steps + 1).toLocaleString("en")} pieces`;
    const hasPolytomies = branches[0].added.size + branches[1].added.size > 0;
    return `${same}, their common forest.${hasPolytomies ? " A piece has the clades of either tree." : ""}`;
  }

  /** @param {number} apart */
  #show(apart) {
    const { player } = this;
    player.model.apart = apart;
    player.setUnderWay(apart > 0);
    player.stage.draw();
  }

  toggle() {
    const { player } = this;
    const { transport } = player;
    this.stop();
    if (!this.#goal) {
      transport.jump(0);
      player.pin(null);
    }
    this.#goal = 1 - this.#goal;
    this.#label();
    transport.caption.textContent = this.#goal ? this.#caption() : player.caption(0);
    transport.caption.title = transport.caption.textContent;
    let last = performance.now();
    const tick = (/** @type {number} */ now) => {
      const stride = prefersStillness() ? 1 : clamp((now - last) / 1000, 0, 0.1) / SECONDS;
      last = now;
      this.#show(clamp(player.model.apart + (this.#goal ? stride : -stride), 0, 1));
      if (player.model.apart !== this.#goal) this.#request = requestAnimationFrame(tick);
    };
    this.#request = requestAnimationFrame(tick);
  }

  stop() {
    cancelAnimationFrame(this.#request);
  }

  /** Something else needs the whole trees. It draws them itself. */
  joinAtOnce() {
    if (!this.#goal && !this.player.model.apart) return;
    this.stop();
    this.#goal = this.player.model.apart = 0;
    this.#label();
  }
}
