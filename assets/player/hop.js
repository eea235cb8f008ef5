// @ts-check
/**
 * Making and judging HOPs with no server. `phylovec_core/hop.py` and `distance.py` are its twins.
 *
 * A vector is given by its nodes, as `path.js` numbers them. The move [j, k] puts the entry at
 * position j before the entry at position k; both count from 1 and are read before the move.
 */

import { innerNode, isLeaf, leafNode, ROOT, taxonOf } from "./path.js";

/** @typedef {[number, number]} Move */

/**
 * Why a move is no HOP, or "" if it is one.
 * @param {number[]} nodes
 * @param {Move} move
 */
export function faultOf(nodes, [j, k]) {
  const node = nodes[j - 1];
  const taxon = taxonOf(node);
  if (node === ROOT) return "The leading 1 is the root, so it never moves.";
  if (isLeaf(node)) return "Underlined entries are leaves, and they never move in the vector.";
  if (k < 2) return "Nothing can stand before the leading 1, which is the root.";
  if (k <= nodes.indexOf(leafNode(taxon - 1)) + 1) return "";
  return (
    `Entry ${taxon} must stay before leaf ${taxon - 1}: ` +
    `its subtree can only join a clade that holds a number below ${taxon}.`
  );
}

/**
 * The vector after a move that has no fault.
 * @param {number[]} nodes
 * @param {Move} move
 */
export function afterHop(nodes, [j, k]) {
  return nodes.toSpliced(j - 1, 1).toSpliced(k - 1 - Number(j < k), 0, nodes[j - 1]);
}

/**
 * The indices of one longest strictly increasing subsequence.
 * @param {number[]} values
 */
export function longestIncreasing(values) {
  /** @type {number[]} */
  const tails = [];
  const piles = values.map((value) => {
    let [low, high] = [0, tails.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (tails[middle] < value) low = middle + 1;
      else high = middle;
    }
    tails[low] = value;
    return low;
  });
  const chosen = [];
  for (let at = values.length - 1; at >= 0; at--) {
    if (piles[at] === tails.length - 1 - chosen.length) chosen.push(at);
  }
  return chosen.reverse();
}

/**
 * For each inner node but the root, from left to right, the taxon whose LTS holds it.
 * @param {number[]} nodes
 */
function owners(nodes) {
  /** @type {Map<number, number>} */
  const owner = new Map();
  let taxon = 1;
  for (const node of nodes.slice(1)) {
    if (isLeaf(node)) taxon += 1;
    else owner.set(node, taxon);
  }
  return owner;
}

/**
 * The inner nodes that a shortest path moves, as they stand in `target`. Their number is the HOP
 * distance.
 * @param {number[]} source
 * @param {number[]} target
 */
export function movedEntries(source, target) {
  const inTarget = owners(target);
  const place = new Int32Array(target.length + 2);
  target.forEach((node, at) => {
    place[node] = at;
  });
  const candidates = [...owners(source)]
    .filter(([node, owner]) => inTarget.get(node) === owner)
    .map(([node]) => node);
  const increasing = longestIncreasing(candidates.map((node) => place[node]));
  const kept = new Set(increasing.map((at) => candidates[at]));
  return [...inTarget.keys()].filter((node) => !kept.has(node));
}

/**
 * A shortest path: each moved entry goes just after the one before it in `target`.
 * @param {number[]} source
 * @param {number[]} target
 * @returns {Move[]}
 */
export function shortestPath(source, target) {
  const nodes = [...source];
  return movedEntries(source, target).map((node) => {
    const j = nodes.indexOf(node) + 1;
    const k = nodes.indexOf(target[target.indexOf(node) - 1]) + 2;
    nodes.splice(j - 1, 1);
    nodes.splice(k - 1 - Number(j < k), 0, node);
    return [j, k];
  });
}

/**
 * For each taxon, the first taxon of its piece of the common forest. Index 0 is unused.
 * @param {number[]} target
 * @param {number[]} moved
 */
export function headsOfPieces(target, moved) {
  const [owner, isMoved, heads] = [owners(target), new Set(moved), [0, 1]];
  for (let taxon = 2; taxon <= target.length / 2; taxon++) {
    const node = innerNode(taxon);
    heads.push(isMoved.has(node) ? taxon : heads[owner.get(node) ?? 1]);
  }
  return heads;
}
