/** Where a tree's nodes go, at rest and during a HOP. `phylovec_core/draw/layout.py` is its twin. */

import { mix } from "./dom.js";
import { innerNode, isLeaf, ROOT, taxonOf } from "./path.js";

// During a HOP, these spare numbers stand for the bends that the moving node leaves and makes.
const OLD_BEND = 0;
const NEW_BEND = 1;
const PHYLOGRAM_MARGIN = 0.03;

/** The binary tree that a vector's `nodes` spell: each node's parent, children, path and size. */
export function binaryTree(nodes) {
  const [parent, path, size, along, branch, top] = Array.from(
    { length: 6 },
    () => new Int32Array(nodes.length + 2),
  );
  for (let at = nodes.length - 1; at > 0; at--) {
    const node = nodes[at];
    if (isLeaf(node)) {
      path[node] = taxonOf(node);
      size[node] = 1;
    } else {
      const [next, off] = [nodes[at + 1], top[taxonOf(node)]];
      along[node] = next;
      branch[node] = off;
      parent[next] = parent[off] = node;
      path[node] = path[next];
      size[node] = size[next] + size[off];
    }
    top[path[node]] = node;
  }
  parent[nodes[1]] = ROOT;
  path[ROOT] = 1;
  return { nodes, parentInVector: parent, path, size, along, branch };
}

/** A node and all that lie below it in the vector's tree, whether they are on view or not. */
export function subtree({ along, branch }, top) {
  const nodes = [top];
  for (const node of nodes) if (!isLeaf(node)) nodes.push(along[node], branch[node]);
  return nodes;
}

export const taxaBelow = (tree, node) => subtree(tree, node).filter(isLeaf).map(taxonOf);

/**
 * `up` holds the taxa whose path leaves upwards, `lengths` is by node or null, and `folded` nodes
 * are drawn as tips. x runs from 0 at the extra root to 1 at the tips; y counts rows. In a
 * phylogram, a branch of length 1 spans `unit` of x.
 *
 * The `added` nodes only resolve a polytomy, and are merged into it. With a `rank` for each taxon,
 * a polytomy's children stand in that order, or in its reverse if its label is `turned`.
 *
 * `shown`, `parent` and `children` are the tree as it is drawn. `along`, `branch` and
 * `parentInVector` are the vector's binary tree. Every node has a place: that of the node that it
 * is `drawnAs`, which is itself, its polytomy or its wedge.
 */
export function layOut(nodes, up, lengths, folded, { added, rank, turned } = {}) {
  const binary = binaryTree(nodes);
  const { path, along, branch } = binary;
  const numbers = (Kind) => new Kind(nodes.length + 2);
  const [parent, drawnAs] = [binary.parentInVector.slice(), numbers(Int32Array)];
  const [first, children] = [nodes[1], new Array(nodes.length + 2)];
  const downwards = (node) =>
    up.has(taxonOf(node)) ? [branch[node], along[node]] : [along[node], branch[node]];
  const isAdded = (node) => added?.has(node) && !folded.has(node);
  const childrenOf = (node) => {
    const pair = downwards(node);
    if (!pair.some(isAdded)) return pair;
    const [own, waiting] = [[], pair.reverse()];
    while (waiting.length) {
      const child = waiting.pop();
      parent[child] = node;
      if (isAdded(child)) waiting.push(...downwards(child).reverse());
      else own.push(child);
    }
    if (!rank) return own;
    own.sort((one, other) => rank[path[one]] - rank[path[other]]);
    return turned?.includes(taxonOf(node)) ? own.reverse() : own;
  };

  const [x, y, height] = [numbers(Float64Array), numbers(Float64Array), numbers(Int32Array)];
  const [shown, tips, stack] = [[], [], [first]];
  const polytomies = new Set();
  let reach = 0;
  while (stack.length) {
    const node = stack.pop();
    shown.push(node);
    drawnAs[node] = node;
    if (lengths && node !== first) x[node] = x[parent[node]] + lengths[node];
    reach = Math.max(reach, x[node]);
    if (isLeaf(node) || folded.has(node)) {
      y[node] = tips.push(node) - 1;
      height[node] = isLeaf(node) ? 0 : 1;
      continue;
    }
    const own = childrenOf(node);
    children[node] = own;
    if (own.length > 2) polytomies.add(node);
    for (let at = own.length - 1; at >= 0; at--) stack.push(own[at]);
  }
  for (let at = shown.length - 1; at >= 0; at--) {
    const node = shown[at];
    if (!children[node]) continue;
    for (const child of children[node]) {
      y[node] += y[child];
      height[node] = Math.max(height[node], height[child] + 1);
    }
    y[node] /= children[node].length;
  }
  const unit = lengths ? (1 - 2 * PHYLOGRAM_MARGIN) / (reach || 1) : 0;
  for (const node of shown) {
    x[node] = lengths ? PHYLOGRAM_MARGIN + unit * x[node] : 1 - height[node] / (height[first] + 1);
  }
  y[ROOT] = y[first];
  drawnAs[ROOT] = ROOT;
  // In a vector, a node stands after its parent.
  for (const node of nodes) drawnAs[node] ||= drawnAs[parent[node]];
  const drawn = { shown, tips, parent, children, polytomies, folded, drawnAs };
  return placeHidden({ ...binary, ...drawn, x, y, unit, stretch: 1, flying: null });
}

/** Give each node that is not on view the place of the one that it is drawn as. */
export function placeHidden(tree) {
  const { x, y, drawnAs } = tree;
  for (const node of tree.nodes) {
    x[node] = x[drawnAs[node]];
    y[node] = y[drawnAs[node]];
  }
  return tree;
}

export const rowsOf = (tree) => tree.tips.length + (tree.twigs?.length ?? 0);

/** The tree with its tips spread evenly over this many rows. */
export function spread(tree, rows) {
  const stretch = rows / rowsOf(tree);
  return stretch === 1
    ? tree
    : { ...tree, stretch, y: tree.y.map((y) => (y + 0.5) * stretch - 0.5) };
}

/** Whether a node only resolves a polytomy, and so is not drawn. */
export const isMerged = (tree, node) =>
  tree.drawnAs[node] !== node && !tree.folded.has(tree.drawnAs[node]);

/** The nodes on view that make up the clade of `node`, which need not be on view itself. */
export function below(layout, node) {
  const [found, tops] = [new Set(), [node]];
  for (const top of tops) {
    if (isMerged(layout, top)) tops.push(layout.along[top], layout.branch[top]);
    else found.add(layout.drawnAs[top]);
  }
  for (const other of layout.shown) if (found.has(layout.parent[other])) found.add(other);
  return found;
}

/**
 * A polytomy has a label for each child but the one that carries its path on: that child's
 * smallest taxon. By inner node: the child, and the `side` of it (1 for below) where the label fits.
 */
export function polytomyLabels(tree) {
  tree.labels ??= new Map(
    [...tree.polytomies].flatMap((node) => {
      const children = tree.children[node];
      const main = children.findIndex((child) => tree.path[child] === tree.path[node]);
      const label = (child, at) => [
        innerNode(tree.path[child]),
        { child, side: at < main ? 1 : -1 },
      ];
      return children.map(label).filter((_, at) => at !== main);
    }),
  );
  return tree.labels;
}

/** One end of a move in a tree that needs no other branches for it. */
export const plainEnd = (tree) => ({ outline: tree, atRest: tree, lifted: tree });

/**
 * The tree while `mover` carries its subtree from its place at the `start` to that at the `end`.
 * Returns a function of how far it has glided, and how high it is lifted.
 *
 * An end's `outline` has every node that the move needs. They get their places from the tree
 * `atRest`, and from the tree with the subtree `lifted`, in which the `resolving` branches have grown.
 */
export function hopBetween(start, end, mover, resolving = []) {
  const [from, to] = [start.outline, end.outline];
  const carried = from.branch[mover];
  const flying = below(from, carried).add(mover);
  const [left, joined] = [from.along[mover], to.along[mover]];
  const parent = from.parent.slice();
  parent[OLD_BEND] = parent[mover];
  parent[left] = OLD_BEND;
  parent[NEW_BEND] = parent[joined];
  parent[joined] = NEW_BEND;
  parent[mover] = -1;
  const path = from.path.slice();
  path[OLD_BEND] = from.path[left];
  path[NEW_BEND] = from.path[joined];

  // Where a bend is not needed, it lies flat on the branch of the node below it.
  const place = ({ outline, atRest, lifted }, bend, flat, onto) =>
    [atRest, lifted].map((layout) => {
      const [x, y] = [layout.x.slice(), layout.y.slice()];
      x[bend] = x[mover];
      y[bend] = y[mover];
      x[flat] = (x[onto] + x[outline.parent[onto]]) / 2;
      y[flat] = y[onto];
      if (isMerged(atRest, mover)) y[mover] = y[carried]; // It takes no part of the polytomy along.
      return { x, y };
    });
  const places = [
    ...place(start, OLD_BEND, NEW_BEND, joined),
    ...place(end, NEW_BEND, OLD_BEND, left),
  ];

  // Whatever is part of a polytomy at either end keeps the look of one.
  const polytomies = new Set();
  for (const [{ atRest }, bend] of [
    [start, OLD_BEND],
    [end, NEW_BEND],
  ]) {
    if (!atRest.polytomies.size) continue;
    for (const node of from.shown) {
      if (atRest.polytomies.has(atRest.drawnAs[node])) polytomies.add(node === mover ? bend : node);
    }
  }
  const [x, y] = [start.atRest.x.slice(), start.atRest.y.slice()];
  const shown = [OLD_BEND, NEW_BEND, ...from.shown];
  const { stretch } = start.atRest;
  const frame = {
    ...from,
    shown,
    parent,
    path,
    polytomies,
    x,
    y,
    stretch,
    flying,
    mover,
    resolving,
  };
  const [a, b, c, d] = places;
  return (glide, lift) => {
    for (let node = 0; node < x.length; node++) {
      x[node] = mix(mix(a.x[node], b.x[node], lift), mix(c.x[node], d.x[node], lift), glide);
      y[node] = mix(mix(a.y[node], b.y[node], lift), mix(c.y[node], d.y[node], lift), glide);
    }
    frame.atRest = glide < 0.5 ? start.atRest : end.atRest;
    return frame;
  };
}
