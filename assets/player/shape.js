// @ts-check
/**
 * One tree as the browser edits it: a binary vector, and the nodes that only resolve its polytomies.
 *
 * `regraft` is the twin of `phylovec_core/editing/operations.py`, for the shape alone, and
 * `closestResolutions` that of `prepare/resolve.py`.
 */

import { longestIncreasing } from "./hop.js";
import { binaryTree } from "./layout.js";
import { innerNode, isLeaf, leafNode, ROOT, taxonOf } from "./path.js";

/**
 * Where a clade lands: on the branch above `node`, or if it `joins`, in the polytomy at `node`.
 * @typedef {{ node: number, joins?: boolean }} Landing
 */

export class Shape {
  /**
   * @param {number[]} nodes the vector, as `path.js` numbers its nodes
   * @param {Iterable<number>} added the nodes that only resolve a polytomy
   */
  constructor(nodes, added = []) {
    this.nodes = nodes;
    this.added = new Set(added);
    const tree = binaryTree(nodes);
    this.parent = tree.parentInVector;
    /** The child that holds a node's smallest taxon. */
    this.along = tree.along;
    /** The other child, whose smallest taxon is the node's label. */
    this.branch = tree.branch;
    this.smallest = tree.path;
    this.size = tree.size;
  }

  /** @param {number} node */
  sisterOf(node) {
    const parent = this.parent[node];
    return this.along[parent] === node ? this.branch[parent] : this.along[parent];
  }

  /** For each node, the node that is drawn for it: itself, or the polytomy that it resolves. */
  drawnNodes() {
    const drawn = new Int32Array(this.parent.length);
    for (const node of this.nodes) {
      drawn[node] = this.added.has(node) ? drawn[this.parent[node]] : node;
    }
    return drawn;
  }

  /** @param {number} node */
  isPolytomy(node) {
    return this.added.has(this.along[node]) || this.added.has(this.branch[node]);
  }

  /**
   * Whether the tree would be another if the clade below `top` landed there.
   * @param {number} top
   * @param {Landing} landing outside that clade
   */
  isChangedBy(top, { node, joins }) {
    const [parent, sister] = [this.parent[top], this.sisterOf(top)];
    if (this.added.has(top)) return true;
    if (!joins) {
      const isInPolytomy = this.added.has(parent) || this.added.has(sister);
      return isInPolytomy || (node !== parent && node !== sister);
    }
    let polytomy = parent;
    while (this.added.has(polytomy)) polytomy = this.parent[polytomy];
    return polytomy !== node;
  }

  /**
   * Prune the clade below `top` and regraft it. Labels follow the smallest taxa, so they may change.
   * @param {number} top
   * @param {Landing} landing
   */
  regraft(top, { node, joins }) {
    const [joint, sister] = [this.parent[top], this.sisterOf(top)];
    const host = node === joint ? sister : node;
    const [parent, added] = [this.parent.slice(), new Set(this.added)];
    // The sister takes over the joint's clade, which is a real one if either of theirs was.
    if (!added.delete(joint)) added.delete(sister);
    parent[sister] = parent[joint];
    parent[joint] = parent[host];
    parent[host] = joint;
    added.delete(top);
    if (joins) added.add(host);
    else added.delete(host);

    const { nodes, was } = encode(parent, this.nodes.slice(1));
    const stillAdded = nodes.filter((one) => added.has(was[one]));
    return new Shape(nodes, stillAdded);
  }

  /**
   * The taxa whose paths must leave upwards for the tree to be drawn in these rows.
   * @param {ArrayLike<number>} rows by taxon
   */
  upwardsFor(rows) {
    const isAbove = (/** @type {number} */ node) =>
      rows[taxonOf(node)] < rows[this.smallest[node]] && node !== ROOT && !isLeaf(node);
    return this.nodes.filter(isAbove).map(taxonOf);
  }
}

/**
 * The vector of a binary tree whose leaves have their usual numbers, and whose inner nodes have any.
 * `was` gives, for each node of the vector, the number that it had.
 * @param {Int32Array} parent
 * @param {number[]} all its nodes, but for the extra root
 */
function encode(parent, all) {
  const count = (all.length + 1) / 2;
  const [was, isReached] = [new Int32Array(parent.length), new Uint8Array(parent.length)];
  const label = new Int32Array(parent.length);
  isReached[ROOT] = 1;
  // Each leaf climbs until it meets a smaller taxon's path. The node where it does is labelled by it.
  const paths = Array.from({ length: count }, (_, at) => {
    const path = [leafNode(at + 1)];
    let node = parent[path[0]];
    for (; !isReached[node]; node = parent[node]) {
      isReached[node] = 1;
      path.push(node);
    }
    label[path[0]] = path[0];
    label[node] = innerNode(at + 1);
    return path.reverse();
  });
  const nodes = [ROOT, ...paths.flat()].map((node) => {
    was[label[node]] = node;
    return label[node];
  });
  return { nodes, was };
}

const FRONT = -1;

/**
 * For each taxon but the first: the `polytomy` whose label holds it, in whose LTS that stands, and
 * how far along.
 * @param {Shape} shape
 */
function placesIn(shape) {
  const drawn = shape.drawnNodes();
  const position = new Map(shape.nodes.map((node, at) => [node, at]));
  return Array.from({ length: shape.nodes.length / 2 + 1 }, (_, taxon) => {
    const polytomy = taxon > 1 ? drawn[innerNode(taxon)] : 0;
    return { polytomy, owner: shape.smallest[polytomy], rank: position.get(polytomy) ?? 0 };
  });
}

/**
 * @param {ReturnType<typeof placesIn>} places
 * @param {Map<number, number>} turn the order of the entries that are kept
 */
function shapeFrom(places, turn) {
  const turnOf = (/** @type {number} */ taxon) => turn.get(taxon) ?? -taxon;
  /** @type {number[][]} */
  const sequences = places.map(() => []);
  for (let taxon = 2; taxon < places.length; taxon++) sequences[places[taxon].owner].push(taxon);
  const paths = sequences.slice(1).map((sequence, at) => {
    sequence.sort(
      (one, other) => places[one].rank - places[other].rank || turnOf(one) - turnOf(other),
    );
    return [...sequence.map(innerNode), leafNode(at + 1)];
  });
  const shape = new Shape([ROOT, ...paths.flat()]);
  const polytomyOf = (/** @type {number} */ node) => places[taxonOf(node)].polytomy;
  for (const node of shape.nodes.slice(2)) {
    if (!isLeaf(node) && polytomyOf(node) === polytomyOf(shape.parent[node])) shape.added.add(node);
  }
  return shape;
}

/**
 * The same two trees, with their polytomies resolved so that the fewest HOPs part them.
 * @param {Shape} first
 * @param {Shape} second
 * @returns {[Shape, Shape]}
 */
export function closestResolutions(first, second) {
  if (!first.added.size && !second.added.size) return [first, second];
  const [inFirst, inSecond] = [placesIn(first), placesIn(second)];
  const smallestMate = new Map();
  /** @type {number[][]} each an owner, a rank in the first, a rank in the second, and a taxon */
  const options = [];
  for (let taxon = 2; taxon < inFirst.length; taxon++) {
    const [here, there] = [inFirst[taxon], inSecond[taxon]];
    const key = `${here.polytomy} ${there.polytomy}`;
    if (smallestMate.has(key)) {
      options.push([smallestMate.get(key), FRONT, FRONT, taxon]);
      continue;
    }
    smallestMate.set(key, taxon);
    if (here.owner === there.owner) options.push([here.owner, here.rank, there.rank, taxon]);
    else if (inFirst[there.owner].polytomy === here.polytomy) {
      options.push([there.owner, FRONT, there.rank, taxon]);
    } else if (inSecond[here.owner].polytomy === there.polytomy) {
      options.push([here.owner, here.rank, FRONT, taxon]);
    }
  }
  options.sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2] || a[3] - b[3]);
  const bySecond = options.toSorted(
    (a, b) => a[0] - b[0] || a[2] - b[2] || a[1] - b[1] || a[3] - b[3],
  );
  const position = new Map(bySecond.map((option, at) => [option, at]));
  const turn = new Map();
  for (const index of longestIncreasing(options.map((option) => position.get(option) ?? 0))) {
    const [owner, rankInFirst, rankInSecond, taxon] = options[index];
    Object.assign(inFirst[taxon], { owner, rank: rankInFirst });
    Object.assign(inSecond[taxon], { owner, rank: rankInSecond });
    turn.set(taxon, index);
  }
  return [shapeFrom(inFirst, turn), shapeFrom(inSecond, turn)];
}
