// @ts-check
/**
 * The model that a move by hand leads to, worked out in the browser, and how a new model is made to
 * look like the one before it: the same rows, folds and colours.
 */

import { headsOfPieces, movedEntries, shortestPath } from "./hop.js";
import { below, taxaBelow } from "./layout.js";
import { Model, ORANGE } from "./model.js";
import { isLeaf, leafNode, nodesOf, ROOT, taxonOf } from "./path.js";
import { closestResolutions, Shape } from "./shape.js";

/** @typedef {import("./shape.js").Landing} Landing */

/**
 * A move by hand, and what comes of it.
 * @typedef {object} Change
 * @property {any} before The model that it is made in.
 * @property {any} model The model after it.
 * @property {number} side
 * @property {number} top The node whose clade moves.
 * @property {Landing} landing
 * @property {number[]} entries The inner nodes whose entries it moves.
 */

/** @type {WeakMap<object, Shape[]>} */
const shapes = new WeakMap();

/**
 * A model's trees at rest: the left one, and the right one if there is one.
 * @param {any} model
 * @returns {Shape[]}
 */
export function shapesOf(model) {
  const { start, target, added } = model.data;
  const known = shapes.get(model);
  if (known) return known;
  const vectors = target ? [start, target] : [start];
  const made = vectors.map((vector, side) => new Shape(nodesOf(vector), added?.[side]));
  shapes.set(model, made);
  return made;
}

/** @type {(one: Shape, other: Shape) => number} */
const hopsBetween = (one, other) => movedEntries(one.nodes, other.nodes).length;

/**
 * The HOP distance between a model's trees.
 * @param {any} model
 */
export function movesLeft(model) {
  const [left, right] = shapesOf(model);
  return right ? hopsBetween(left, right) : 0;
}

/**
 * What tells a model's taxa apart, even where a new model numbers them differently.
 * @param {any} data
 * @returns {string[]}
 */
const keysOf = (data) => data.leaders?.map(String) ?? data.taxa ?? data.names;

/** @type {Map<string, number>} */
const tokens = new Map();

/**
 * For each node, a number that stands for its clade: the sum of a random token for each taxon.
 * @param {Shape} shape
 * @param {any} data
 */
function cladeTokens(shape, data) {
  const sums = new Float64Array(shape.parent.length);
  keysOf(data).forEach((key, at) => {
    if (!tokens.has(key)) tokens.set(key, Math.ceil(Math.random() * 2 ** 39));
    sums[leafNode(at + 1)] = tokens.get(key) ?? 0;
  });
  for (const node of shape.nodes.toReversed()) sums[shape.parent[node]] += sums[node];
  return sums;
}

/**
 * For each node of one tree, the node of another that has the same clade, or else 0.
 * @param {[Shape, any]} one a shape and its model's data
 * @param {[Shape, any]} other
 */
export function sameClades(one, other) {
  const [own, theirs] = [cladeTokens(...one), cladeTokens(...other)];
  const nodeOf = new Map(other[0].nodes.slice(1).map((node) => [theirs[node], node]));
  return Int32Array.from(own, (token) => nodeOf.get(token) ?? 0);
}

/**
 * The taxa of a tree from top to bottom, once a clade has been put beside its landing. It goes on
 * the side where the facing tree has it, so that fewer lines cross.
 * @param {number[][]} downwards the taxa of each tree, before the move
 * @param {number} side
 * @param {number[]} moving
 * @param {number[]} host
 */
function rowsAfter(downwards, side, moving, host) {
  const isMoving = new Set(moving);
  const isHost = new Set(host.filter((taxon) => !isMoving.has(taxon)));
  const facing = downwards[1 - side] ?? downwards[side];
  const first = (/** @type {Set<number>} */ taxa) => facing.findIndex((taxon) => taxa.has(taxon));
  const rest = downwards[side].filter((taxon) => !isMoving.has(taxon));
  const start = rest.findIndex((taxon) => isHost.has(taxon));
  const at = first(isMoving) < first(isHost) ? start : start + isHost.size;
  return rest.toSpliced(at, 0, ...downwards[side].filter((taxon) => isMoving.has(taxon)));
}

/**
 * The twin of `keep_colours` in `phylovec_core/draw/comparison/colouring.py`, with the legend.
 * @param {any} data before the move
 * @param {number[]} heads for each taxon, its piece after the move
 */
function piecesAfter(data, heads) {
  /** @type {Map<number, number[]>} */
  const byHead = new Map();
  heads.forEach((head, taxon) => {
    if (taxon) byHead.get(head)?.push(taxon) ?? byHead.set(head, [taxon]);
  });
  const largestFirst = [...byHead.values()].sort((one, other) => other.length - one.length);
  const taken = new Set();
  const inherited = largestFirst.map((taxa) => {
    const votes = new Map();
    let best = taxa[0];
    for (const taxon of taxa) {
      votes.set(data.pieces[taxon], (votes.get(data.pieces[taxon]) ?? 0) + 1);
      if (votes.get(data.pieces[taxon]) > votes.get(data.pieces[best])) best = taxon;
    }
    if (taken.has(data.pieces[best])) return null;
    taken.add(data.pieces[best]);
    return data.colours[best];
  });
  const all = Array.from({ length: data.metrics.pieceColours - 1 }, (_, at) => at + 1);
  const palette = all.filter((colour) => !data.isCrowded || colour !== ORANGE);
  const spare = palette.filter((colour) => !inherited.includes(colour));
  const [colours, pieces] = [[0], [0]];
  let repeats = 0;
  const legend = largestFirst.map((taxa, rank) => {
    const colour = inherited[rank] ?? spare.shift() ?? palette[repeats++ % palette.length];
    for (const taxon of taxa) [colours[taxon], pieces[taxon]] = [colour, rank + 1];
    const others = taxa.length > 1 ? " and others" : "";
    return { text: data.names[taxa[0] - 1] + others, colours: [colour] };
  });
  return { colours, pieces, legend: data.isCrowded ? data.legend : legend };
}

/**
 * What a comparison's data say about its branches, for other trees. The server has the last word on
 * lengths: until it answers, a branch borrows that of the node with its clade, or with its label.
 * @param {any} before the model
 * @param {Shape[]} after
 */
function comparisonAfter(before, after) {
  const { data } = before;
  const was = after.map((shape, side) => sameClades([shape, data], [shapesOf(before)[side], data]));
  const real = after.map((shape) => shape.nodes.filter((x) => !isLeaf(x) && !shape.added.has(x)));
  const moves = shortestPath(after[0].nodes, after[1].nodes);
  return {
    moves,
    captions: [],
    resolving: [],
    arbitrary: [],
    added: after.map((shape) => [...shape.added]),
    supports: real.map((nodes, side) => {
      const { supports } = before.branches[side];
      const kept = nodes.filter((node) => supports.has(was[side][node]));
      return kept.map((node) => [node, supports.get(was[side][node])]);
    }),
    clashing: real.map((nodes, side) => {
      const shared = sameClades([after[side], data], [after[1 - side], data]);
      return nodes.filter((node) => !shared[node]);
    }),
    lengths: was.map((nodes, side) => {
      const lengths = data.lengths[side];
      return lengths && Array.from(nodes, (old, node) => lengths[old || node]);
    }),
    twigs: data.twigs?.map((/** @type {[number, string][]} */ twigs, /** @type {number} */ side) =>
      twigs.map(([host, name]) => [Math.max(0, was[side].indexOf(host)) || host, name]),
    ),
    folds: [],
    ...piecesAfter(
      data,
      headsOfPieces(after[1].nodes, movedEntries(after[0].nodes, after[1].nodes)),
    ),
  };
}

/**
 * The wedges of the model `before` that new data can have too, by their nodes there.
 * @param {any} before
 * @param {any} data
 * @param {Shape[]} after
 * @returns {[number, string][]}
 */
function wedgesKept(before, data, [left, right]) {
  if (!before.folded.size) return [];
  const now = sameClades([shapesOf(before)[0], before.data], [left, data]);
  const isSame = new Uint8Array(left.parent.length);
  for (const node of left.nodes.toReversed()) {
    const [along, branch] = [left.along[node], left.branch[node]];
    const isAlike = along === right.along[node] && branch === right.branch[node];
    isSame[node] = Number(isLeaf(node) || (isAlike && isSame[along] && isSame[branch]));
  }
  return [...before.folded]
    .filter((node) => now[node] > ROOT && isSame[now[node]])
    .map((node) => [now[node], before.foldNames.get(node)]);
}

/**
 * A model of `data` that looks as much like the model `before` as it can. The turns that this takes
 * are part of its view, so a figure or a link shows what the screen shows.
 * @param {any} before
 * @param {any} data
 * @param {{ whole?: any, downwards?: string[][] }} options for a close-up, the model of the whole
 *   trees; and the order of each tree's taxa, if it is not to be that of `before`
 */
export function modelLike(before, data, { whole = null, downwards = rowsByName(before) } = {}) {
  const vectors = data.target ? [data.start, data.target] : [data.start];
  const after = vectors.map((vector, side) => new Shape(nodesOf(vector), data.added?.[side]));
  const view = { ...before.view, step: 0, turned_a: [], turned_b: [] };
  const keptRows = after.map((shape, side) => {
    const rowOf = new Map(downwards[side].map((key, row) => [key, row]));
    const rows = [0, ...keysOf(data).map((key) => rowOf.get(key) ?? Number.NaN)];
    // A new taxon stands just below its sister.
    rows.forEach((row, taxon) => {
      if (Number.isNaN(row))
        rows[taxon] = rows[shape.smallest[shape.sisterOf(leafNode(taxon))]] + 0.5;
    });
    const turned = new Set(data.up?.[view.untangled ? "untangled" : "written"][side]);
    for (const taxon of shape.upwardsFor(rows)) if (!turned.delete(taxon)) turned.add(taxon);
    view[side ? "turned_b" : "turned_a"] = [...turned];
    return { rows, turned: [...turned] };
  });
  const kept = new Map(wedgesKept(before, data, after));
  /** @type {[number, string][]} */
  const others = (data.folds ?? []).filter((/** @type {[number]} */ [node]) => !kept.has(node));
  view.opened = others.map(([node]) => node);
  const model = new Model({ ...data, folds: [...kept, ...others], keptRows, view }, whole);
  shapes.set(model, after);
  return model;
}

/**
 * For each tree, its taxa from top to bottom.
 * @param {any} model
 * @returns {string[][]}
 */
export function rowsByName(model) {
  const keys = keysOf(model.data);
  return shapesOf(model).map((_, side) =>
    model.taxaDownwards(side).map((/** @type {number} */ taxon) => keys[taxon - 1]),
  );
}

/**
 * Move the clade below `top`, in one of a model's trees.
 * @param {any} before
 * @param {number} side
 * @param {number} top
 * @param {Landing} landing
 * @returns {Change}
 */
export function changeOf(before, side, top, landing) {
  const { data } = before;
  const shape = shapesOf(before)[side];
  const moved = shape.regraft(top, landing);
  let after = shapesOf(before).with(side, moved);
  if (data.aligned) {
    const closest = closestResolutions(after[0], after[1]);
    if (hopsBetween(...closest) < hopsBetween(after[0], after[1])) after = closest;
  }
  const [start, target = null] = after.map(({ nodes }) => nodes.map(taxonOf));
  const rest = data.aligned ? comparisonAfter(before, after) : {};
  const rows = after.map((_, one) => before.taxaDownwards(one));
  rows[side] = rowsAfter(rows, side, taxaBelow(shape, top), taxaBelow(shape, landing.node));
  const keys = keysOf(data);
  const downwards = rows.map((taxa) => taxa.map((/** @type {number} */ x) => keys[x - 1]));
  const model = modelLike(before, { ...data, start, target, ...rest }, { ...before, downwards });
  model.marks = before.marks;
  return { before, model, side, top, landing, entries: movedEntries(shape.nodes, moved.nodes) };
}

/**
 * A clade as the eye finds it: by the names at its tips.
 * @param {any} model
 * @param {number} side
 * @param {number} node
 * @param {number} [without] a clade inside it that does not count
 */
export function cladeInWords(model, side, node, without) {
  const tree = side ? model.target : model.start;
  const [inside, outside] = [below(tree, node), without ? below(tree, without) : new Set()];
  /** @type {number[]} */
  const tips = tree.tips.filter((/** @type {number} */ x) => inside.has(x) && !outside.has(x));
  const name = (/** @type {number | undefined} */ tip) => {
    const text = model.tipText(tip ?? tree.drawnAs[node], side ? -1 : 1);
    return model.hasNames ? text : `taxon ${text}`;
  };
  if (tips.length < 2) return name(tips[0]);
  if (tips.length === 2) return `${name(tips[0])} and ${name(tips[1])}`;
  const isWhole = tree.parent[node] === ROOT && without;
  const [first, last] = [tips[0], tips.at(-1)].map((tip) => name(tip).replace(/ \+ .*/s, ""));
  return isWhole ? "all the others" : `the clade from ${first} to ${last}`;
}

/**
 * For instance "Turtle next to Snake and Gecko".
 * @param {any} model
 * @param {number} side
 * @param {number} top
 * @param {Landing} landing
 */
export function moveInWords(model, side, top, { node, joins }) {
  const host = cladeInWords(model, side, node, top);
  return `${cladeInWords(model, side, top)} ${joins ? "into the polytomy of" : "next to"} ${host}`;
}

/**
 * What a move is in the vector, and why if it is more than one HOP.
 * @param {Change} change
 */
export function hopsInWords({ before, side, top, landing, entries }) {
  const hops = entries.length;
  const shape = shapesOf(before)[side];
  const taxon = shape.smallest[top];
  if (!hops) return "The vector stays the same, since it had resolved the polytomy in this way.";
  if (hops === 1) return "That is one HOP.";
  // A node is labelled by the lowest taxa below it, so the clade's lowest changes labels around it.
  const wasLowest = shape.along[shape.parent[top]] === top;
  const where = wasLowest ? "that it left" : "that it joined";
  const isCause = wasLowest || shape.smallest[landing.node] > taxon;
  const why = `, since it has a lower taxon number (${taxon}) than the sister ${where}`;
  return `That is no single HOP in this order: ${hops} entries move${isCause ? why : ""}.`;
}
