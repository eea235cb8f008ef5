// @ts-check
/**
 * What a film shows at any time, which counts steps from tree to tree.
 *
 * Each step has its own taxon order, and so its own `Model`. Here a taxon is known by its index
 * among the film's names. Where one model does not end as the next begins, because taxa come or go
 * or a polytomy opens, the one fades into the other.
 */

import { ease, mix } from "./dom.js";
import { spread } from "./layout.js";
import { Model } from "./model.js";
import { isLeaf, leafNode, ROOT, taxonOf } from "./path.js";

/**
 * @typedef {import("./data-types.js").FilmData} FilmData
 * @typedef {import("./data-types.js").SceneData} SceneData
 * @typedef {{ model: any, time: number }} Pose A model, and the time in it.
 * @typedef {Pose & { other?: { model: any, tree: any, share: number }, tree?: any }} Moment
 *   During a fade, `tree` is the one that shows more, and the `other` shows by its `share`.
 */

const FADE = 0.6; // as a share of the time that a move takes
const MOST_MODELS_KEPT = 12;

/** A scene as the player's data. @param {FilmData} film @param {SceneData} scene */
export function sceneAsPlayerData(film, scene) {
  const own = (/** @type {readonly any[]} */ values) => scene.taxa.map((at) => values[at]);
  return {
    ...scene,
    names: own(film.names),
    about: own(film.about),
    colours: [0, ...own(film.colours)],
    strips: film.strips,
    cells: film.cells.map(own),
    metrics: film.metrics,
    filmRows: film.rows,
    up: { written: scene.up },
    writtenRows: [scene.rows],
    titles: ["", ""],
    target: null,
    isCrowded: true, // so that what moves is orange, whatever its own colour
    view: { untangled: false, numbers: false },
  };
}

/** All of a film's models have the same height, and colour a branch by all the taxa below it. */
class SceneModel extends Model {
  /** @type {any} The tree on view during a fade. */
  fading = null;

  rearrange() {
    super.rearrange();
    const { data, start } = /** @type {any} */ (this);
    Object.assign(this, { rows: data.filmRows, start: spread(start, data.filmRows) });
  }

  /** By node, a taxon that has the colour of all those below, or else 0, which is grey. @param {any} tree */
  colouring(tree) {
    if (tree.colouring) return tree.colouring;
    const { colours } = /** @type {any} */ (this).data;
    const taxa = tree.path.slice();
    for (const node of tree.nodes.toReversed()) {
      if (isLeaf(node) || node === ROOT) continue;
      const [one, other] = [taxa[tree.along[node]], taxa[tree.branch[node]]];
      taxa[node] = colours[one] === colours[other] ? one : 0;
    }
    tree.colouring = taxa;
    return taxa;
  }

  /** @param {number} time */
  frameAt(time) {
    /** @type {any} */
    const frame = super.frameAt(time);
    const { from, to, glide } = frame;
    const tree = this.fading ?? frame.tree;
    const path = this.colouring(glide < 0.5 ? from : to);
    if (to) {
      // The first two nodes are the bends that the move leaves and makes.
      path[0] = path[from.along[tree.mover]];
      path[1] = path[to.along[tree.mover]];
    }
    // The painter colours a node by its `path`, and takes all else from the tree `atRest`.
    return { ...frame, tree: { ...tree, path, atRest: tree.atRest ?? from } };
  }

  /** The leaves of those of the film's taxa that are here. @param {Set<number>} taxa */
  leavesOf(taxa) {
    /** @type {number[]} */
    const own = /** @type {any} */ (this).data.taxa;
    return own.flatMap((taxon, at) => (taxa.has(taxon) ? [leafNode(at + 1)] : []));
  }
}

/** @param {Pose} pose */
const treeOf = ({ model, time }) => Model.prototype.frameAt.call(model, time).tree;

/** The tree as it is drawn, from the root and from the top, in a text to compare. @param {Pose} pose */
function shapeOf(pose) {
  const { shown, children } = treeOf(pose);
  const word = (/** @type {number} */ node) =>
    isLeaf(node) ? pose.model.data.taxa[taxonOf(node) - 1] : `(${children[node].length}`;
  return shown.map(word).join();
}

/** By node, the `shared` taxa below it as bits. @param {Pose} pose @param {Set<number>} shared */
function cladesOf(pose, shared) {
  const { shown, parent } = treeOf(pose);
  /** @type {Map<number, bigint>} */
  const clades = new Map();
  for (const node of shown.toReversed()) {
    const taxon = isLeaf(node) ? pose.model.data.taxa[taxonOf(node) - 1] : -1;
    const own = shared.has(taxon) ? 1n << BigInt(taxon) : clades.get(node);
    if (!own) continue;
    clades.set(node, own);
    if (parent[node] !== ROOT) clades.set(parent[node], own | (clades.get(parent[node]) ?? 0n));
  }
  return clades;
}

/**
 * A function that moves a tree some share of the way to another. A clade that the other lacks
 * follows its parent. @param {Pose} from @param {Pose} to
 */
function towards(from, to) {
  const theirTaxa = new Set(to.model.data.taxa);
  const shared = new Set(
    from.model.data.taxa.filter((/** @type {number} */ x) => theirTaxa.has(x)),
  );
  const [tree, other, own] = [treeOf(from), treeOf(to), cladesOf(from, shared)];
  // Of several nodes with the same shared taxa, the lowest comes last, and so counts.
  const nodeWith = new Map(
    [...cladesOf(to, shared)].reverse().map(([node, clade]) => [clade, node]),
  );
  const [x, y] = [tree.x.slice(), tree.y.slice()];
  for (const node of tree.shown) {
    const [twin, parent] = [nodeWith.get(own.get(node) ?? 0n), tree.parent[node]];
    if (twin) [x[node], y[node]] = [other.x[twin], other.y[twin]];
    else y[node] += y[parent] - tree.y[parent];
  }
  y[ROOT] = y[tree.shown[0]];
  const part = (/** @type {Float64Array} */ start, /** @type {Float64Array} */ end, share = 0) =>
    start.map((value, node) => mix(value, end[node], share));
  return (/** @type {number} */ share) => ({
    ...tree,
    x: part(tree.x, x, share),
    y: part(tree.y, y, share),
  });
}

/** @param {Pose} from @param {Pose} to @returns {((share: number) => Moment) | null} */
function fadeBetween(from, to) {
  if (shapeOf(from) === shapeOf(to)) return null;
  const [going, coming] = [towards(from, to), towards(to, from)];
  return (linear) => {
    const share = ease(linear);
    const ends = [
      { ...from, tree: going(share), share: 1 - share },
      { ...to, tree: coming(1 - share), share },
    ];
    const [main, other] = share < 0.5 ? ends : ends.reverse();
    const path = other.model.colouring(treeOf(other));
    return { ...main, other: { ...other, tree: { ...other.tree, path } } };
  };
}

export class Reel {
  /** @type {Map<SceneData, SceneModel>} */
  #models = new Map();
  /** @type {{ index: number, model: any, opening: any, closing: any, start: number, length: number } | null} */
  #step = null;

  /** @param {FilmData} data @param {boolean} showsNumbers */
  constructor(data, showsNumbers) {
    this.data = data;
    this.showsNumbers = showsNumbers;
    this.steps = data.steps.length;
  }

  /** @param {SceneData} scene @returns {any} */
  modelOf(scene) {
    const model = this.#models.get(scene) ?? new SceneModel(sceneAsPlayerData(this.data, scene));
    /** @type {any} */ (model).view.numbers = this.showsNumbers;
    this.#models.delete(scene);
    this.#models.set(scene, model);
    if (this.#models.size > MOST_MODELS_KEPT) this.#models.delete([...this.#models.keys()][0]);
    return model;
  }

  /** The scene that shows a whole tree. @param {number} tree */
  sceneAtRest(tree) {
    return /** @type {SceneData} */ (this.data.stills[tree] ?? this.data.steps[tree].scene);
  }

  /** @param {number} tree @returns {Pose} */
  atRest(tree) {
    return { model: this.modelOf(this.sceneAtRest(tree)), time: 0 };
  }

  /** A step's moves `start` after its opening fade. Its `length` counts moves. @param {number} index */
  step(index) {
    if (this.#step?.index === index) return this.#step;
    const { scene } = this.data.steps[index];
    const [before, after] = [this.atRest(index), this.atRest(index + 1)];
    const model = scene ? this.modelOf(scene) : before.model;
    const opening = fadeBetween(before, { model, time: 0 });
    const closing = fadeBetween({ model, time: model.steps }, after);
    const start = opening ? FADE : 0;
    const length = start + model.steps + (closing ? FADE : 0) || FADE;
    this.#step = { index, model, opening, closing, start, length };
    return this.#step;
  }

  /** The time at which so many moves of a step are made. @param {number} index @param {number} moves */
  timeAfter(index, moves) {
    const { start, length } = this.step(index);
    return index + (start + moves) / length;
  }

  /** How many moves of its step are made at this time. It is out of range in a fade. @param {number} time */
  movesAt(time) {
    const { index, start, length } = this.step(Math.min(Math.floor(time), this.steps - 1));
    const moves = (time - index) * length - start;
    return Math.abs(moves - Math.round(moves)) < 1e-6 ? Math.round(moves) + 0 : moves;
  }

  /** @param {number} time @returns {Moment} */
  momentAt(time) {
    if (Number.isInteger(time)) return this.atRest(time);
    const [{ model, opening, closing }, moves] = [this.step(Math.floor(time)), this.movesAt(time)];
    if (moves < 0) return opening(1 + moves / FADE);
    if (moves > model.steps && closing) return closing((moves - model.steps) / FADE);
    return { model, time: Math.min(moves, model.steps) };
  }
}
