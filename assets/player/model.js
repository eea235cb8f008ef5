/**
 * What the player shows at any moment of the path, under the viewer's options.
 * `phylovec_core/draw/comparison/arrangement.py` is its twin. A side is 0 on the left, 1 on the right.
 */

import { CladesByHand } from "./clades.js";
import { cellOf } from "./colour-strip.js";
import { mix, phases } from "./dom.js";
import { comingApart } from "./forest.js";
import { hopBetween, layOut, plainEnd, rowsOf, spread, subtree, taxaBelow } from "./layout.js";
import { isLeaf, leafNode, nodesOf, Path, ROOT, taxonOf } from "./path.js";
import { withTwigs } from "./unshared.js";

export const ORANGE = 2;
/** The options that say how the viewer likes trees drawn, whichever trees they are. */
const HABITS = ["untangled", "lengths", "supports", "numbers", "piece_colours"];
const CLADES = ["folded_clades", "clade_names"];

const pick = (view, keys) => Object.fromEntries(keys.map((key) => [key, view[key]]));
export const habitsOf = (view) => pick(view, HABITS);

/** Puts each of the `members` into the set, or takes it out if it is there. */
function flip(set, members) {
  for (const member of members) if (!set.delete(member)) set.add(member);
  return set;
}

export class Model {
  marks = []; // the tips to name in an overview, as `labels.js` describes
  isUnderWay = false; // whether the trees have left their start, by a move or by coming apart
  apart = 0; // how far the trees have come apart into their pieces, from 0 to 1

  /** A close-up is also given the model of the `whole` trees. */
  constructor(data, whole = null) {
    Object.assign(this, { data, whole });
    this.path = new Path(data.start, data.moves);
    this.steps = data.moves.length;
    this.view = { ...data.view };
    this.keptRows = data.keptRows;
    this.moved = new Set(data.aligned ? this.path.hops.map((hop) => taxonOf(hop.node)) : []);
    /** What the branches of each tree carry. */
    this.branches = [0, 1].map((side) => ({
      added: new Set(data.added?.[side]),
      clashing: new Set(data.clashing?.[side]),
      supports: new Map(data.supports?.[side]),
    }));
    this.foldNames = new Map(data.folds);
    this.ownNames = data.ownNames?.map((names) => new Map(names));
    this.strips = data.strips ?? [];
    /** For each strip, the classes that some taxon on view has. */
    this.classesOnView = this.strips.map(
      (_, strip) => new Set(data.cells[strip].flatMap((cell) => cell.map(([index]) => index))),
    );
    this.tableLeads = this.classesOnView.some((classes) => classes.size > 1);
    this.hasLengths = Boolean(data.lengths?.some(Boolean));
    this.hasNames = data.names.some((name, index) => name !== String(index + 1));
    this.hasGroups = Boolean(data.sizes?.some((size) => size > 1));
    this.clades = new CladesByHand(this);
    this.rearrange();
  }

  /** Go on looking as the viewer did at another model of the same trees. */
  takeOverFrom(other) {
    Object.assign(this.view, pick(other.view, [...HABITS, ...CLADES]));
    Object.assign(this, { isUnderWay: false, apart: 0 });
    this.rearrange();
  }

  /** Call after changing `view`. */
  rearrange() {
    const { data, view } = this;
    const byHand = this.clades.onView();
    const opened = new Set(view.opened);
    const shared = view.folded
      ? [...this.foldNames.keys()].filter((node) => !opened.has(node))
      : [];
    /** The wedges of "Differences only", which a click unfolds. */
    this.folded = new Set(shared.filter((node) => !byHand.steady.includes(node)));
    const folds = this.isUnderWay ? [byHand.steady, byHand.steady] : byHand.folded;
    this.wedges = folds.map((own) => new Set([...shared, ...own]));
    this.wedgesByHand = folds;
    this.hasWedgesAtRestOnly = byHand.folded.some((own) => own.length > byHand.steady.length);
    this.givenNames = byHand.names;
    this.up = [view.turned_a, view.turned_b].map((turned, side) =>
      flip(new Set(data.up?.[view.untangled ? "untangled" : "written"][side]), turned ?? []),
    );
    const start = this.#layoutAt(0);
    const target =
      data.target && this.#layOut(1, nodesOf(data.target), this.up[1], 1, this.branches[1].added);
    this.rows = Math.max(rowsOf(start), rowsOf(target ?? start));
    this.start = spread(start, this.rows);
    this.target = target && spread(target, this.rows);
    this.cache = { step: -1 };
    this.cells = new Map();
    this.forest = null;

    /** The wedges that no move enters, and for each node inside one, the outermost of them. */
    this.steady = new Set([...shared, ...byHand.steady]);
    this.wedgeOf = new Map();
    for (const node of this.steady.size ? start.nodes.slice(1) : []) {
      const parent = start.parentInVector[node];
      const wedge = this.wedgeOf.get(parent) ?? (this.steady.has(parent) && parent);
      if (wedge) this.wedgeOf.set(node, wedge);
    }
  }

  /** A wedge that a move enters is open while the trees are under way. Returns whether any is. */
  setUnderWay(isUnderWay) {
    const opensOrCloses = isUnderWay !== this.isUnderWay && this.hasWedgesAtRestOnly;
    this.isUnderWay = isUnderWay;
    if (opensOrCloses) this.rearrange();
    return opensOrCloses;
  }

  /** Branch lengths, this far from tree A's to tree B's. A tree without any borrows none. */
  #lengths(share) {
    if (!this.view.lengths || !this.hasLengths) return null;
    const [from, to] = this.data.lengths;
    if (from && to) return from.map((length, node) => mix(length, to[node], share));
    return share === 1 ? to : from;
  }

  /** The nodes that only resolve a polytomy after this many moves. */
  addedAt(step) {
    const added = new Set(this.branches[0].added);
    for (const [flipped] of this.data.resolving?.slice(0, step) ?? []) flip(added, flipped);
    return added;
  }

  #layoutAt(step, added = this.addedAt(step)) {
    const up = new Set(this.up[0]);
    for (const { node } of this.path.hops.slice(0, step)) {
      if (this.up[1].has(taxonOf(node))) up.add(taxonOf(node));
      else up.delete(taxonOf(node));
    }
    return this.#layOut(0, this.path.at(step), up, step / (this.steps || 1), added);
  }

  /** How a polytomy's children are ordered. After an edit, they keep the rows that they had. */
  #polytomies(side, added) {
    const { data, view } = this;
    const turned = side ? view.turned_b : view.turned_a;
    const kept = this.keptRows?.[side];
    if (kept) return { added, rank: kept.rows, turned: [...flip(new Set(turned), kept.turned)] };
    return { added, rank: view.untangled ? null : data.writtenRows?.[side], turned };
  }

  /** The taxa of one tree at rest, from top to bottom, as if nothing were folded. */
  taxaDownwards(side) {
    const { nodes } = side ? this.target : this.start;
    const polytomies = this.#polytomies(side, this.branches[side].added);
    return layOut(nodes, this.up[side], null, new Set(), polytomies).tips.map(taxonOf);
  }

  #layOut(side, nodes, up, share, added) {
    const { data, view } = this;
    const polytomies = this.#polytomies(side, added);
    const tree = layOut(nodes, up, this.#lengths(share), this.wedges[side], polytomies);
    const twigs = view.unshared && data.twigs?.[side];
    return twigs?.length ? withTwigs(tree, twigs) : tree;
  }

  /** The move after `step`, between these two trees at rest. */
  #hop(step, from, to) {
    const mover = this.path.hops[step].node;
    const change = this.data.resolving?.[step];
    if (!change) return hopBetween(plainEnd(from), plainEnd(to), mover);
    const [flipped, needed, around] = change;
    const without = (added, nodes) => {
      for (const node of nodes) added.delete(node);
      return added;
    };
    const throughout = without(this.addedAt(step), [...flipped, ...around]);
    const end = (at, atRest) => ({
      outline: this.#layoutAt(at, throughout),
      atRest,
      lifted: needed.length
        ? spread(this.#layoutAt(at, without(this.addedAt(at), needed)), this.rows)
        : atRest,
    });
    return hopBetween(end(step, from), end(step + 1, to), mover, needed);
  }

  /** The moving tree at `time`, which counts steps and may lie between two. */
  frameAt(time) {
    const step = Math.floor(time);
    const atRest = (at) =>
      at ? { ...spread(this.#layoutAt(at), this.rows), isAtTheEnd: at === this.steps } : this.start;
    if (this.cache.step !== step) {
      const reusable = this.cache.step === step - 1 && this.cache.to;
      this.cache = { step, from: reusable || atRest(step) };
    }
    const { cache } = this;
    const { lift, glide } = phases(time - step);
    if (time === step) return { step, lift, glide, tree: cache.from, from: cache.from };
    cache.to ??= atRest(step + 1);
    cache.hop ??= this.#hop(step, cache.from, cache.to);
    return { step, lift, glide, tree: cache.hop(glide, lift), from: cache.from, to: cache.to };
  }

  /** Both trees, as far `apart` as they have come. */
  treesApart() {
    this.forest ??= comingApart(this);
    return this.forest(this.apart);
  }

  name(taxon) {
    return this.data.names[taxon - 1];
  }

  /** How many real taxa a taxon stands for. In a close-up it may be several. */
  sizeOf(taxon) {
    return this.data.sizes?.[taxon - 1] ?? 1;
  }

  get digits() {
    return String(this.data.names.length).length;
  }

  /**
   * Small trees carry the vectors' numbers, until the viewer says otherwise. On whole trees with
   * polytomies, the numbers of the nodes that resolve them would pass for data.
   */
  get showsNumbers() {
    const { aligned, names, metrics } = this.data;
    const isPlain = Boolean(this.whole) || this.branches.every(({ added }) => !added.size);
    return this.view.numbers ?? (!aligned || (isPlain && names.length <= metrics.mostTaxaNumbered));
  }

  /** One scheme of colours leads: the table's if it tells these taxa apart, and else the pieces'. */
  get coloursPieces() {
    return !this.tableLeads || Boolean(this.view.piece_colours);
  }

  /** The colour for what moves or is pointed at, where its own would not stand out. */
  get highlight() {
    return this.data.isCrowded || !this.coloursPieces ? ORANGE : null;
  }

  /** The tip that shows a taxon in both trees: its leaf, or the wedge that holds it. */
  tipOf(taxon) {
    return this.wedgeOf.get(leafNode(taxon)) ?? leafNode(taxon);
  }

  colour(taxon) {
    return this.coloursPieces ? this.data.colours[taxon] : 0;
  }

  /** Whether a move cuts the branch above this node, which is so if it joins two pieces. */
  isCut({ path, parent }, node) {
    const { pieces } = this.data;
    return Boolean(pieces) && pieces[path[node]] !== pieces[path[parent[node]]];
  }

  /** The units of a close-up that are no clade of this tree, but part of one of its polytomies. */
  unresolvedIn(tree, toward) {
    const side = toward < 0 || tree.isAtTheEnd ? 1 : 0;
    return (!this.apart && this.data.unresolved?.[side]) || [];
  }

  /** The nodes whose connectors leave these tips. A wedge of one tree has one for each leaf. */
  connected(tree, tips) {
    if (!this.hasWedgesAtRestOnly) return tips;
    const isWhole = (tip) => isLeaf(tip) || this.steady.has(tip);
    return tips.flatMap((tip) => (isWhole(tip) ? tip : subtree(tree, tip).filter(isLeaf)));
  }

  /** What each strip shows beside a tip, as `colour-strip.js` describes. */
  cellsOf(tree, tip) {
    const isSteady = isLeaf(tip) || this.steady.has(tip);
    const known = isSteady && this.cells.get(tip);
    if (known) return known;
    const taxa = taxaBelow(tree, tip);
    const cells = this.strips.map((_, strip) => cellOf(this, strip, taxa));
    if (isSteady) this.cells.set(tip, cells);
    return cells;
  }

  /** The text beside a leaf or a wedge, in the tree that points this way. Links make them differ. */
  tipText(node, toward) {
    const side = toward < 0 ? 1 : 0;
    const given = this.givenNames[side].get(node);
    if (given) return given;
    const own = toward && this.ownNames?.[side].get(node);
    if (own) return own;
    if (isLeaf(node)) return this.name(taxonOf(node));
    const isShared =
      this.foldNames.has(node) && (this.steady.has(node) || !this.hasWedgesAtRestOnly);
    return isShared ? this.foldNames.get(node) : this.clades.label(side, node);
  }

  titleAt(step) {
    const [first, second] = this.data.titles;
    if (!this.data.aligned || step === 0) return first;
    if (step === this.steps) return `${first}, now the same as ${second}`;
    return `${first} after ${step} ${step === 1 ? "move" : "moves"}`;
  }

  /** What the moving tree's branches carry. The trees in between are not data, so: nothing. */
  branchesAt(time) {
    if (this.apart) return null;
    if (time === 0) return this.branches[0];
    return time === this.steps ? this.branches[1] : null;
  }

  /** A node in words, for the tooltip. `toward` says in which tree, if it is pointed at in one. */
  describe(node, toward) {
    const taxon = taxonOf(node);
    const name = this.name(taxon);
    const side = toward < 0 ? 1 : 0;
    if (node === ROOT) return "The extra root, always labelled 1";
    if (this.folded.has(node)) return `${this.tipText(node)}: no conflict inside. Click to unfold.`;
    if (this.wedges[side].has(node) && (toward || this.steady.has(node))) {
      return `${this.tipText(node, toward)}: folded by hand. Click to rename or unfold.`;
    }
    const piece = this.data.pieces ? ` · piece ${this.data.pieces[taxon]}` : "";
    if (isLeaf(node)) {
      const leaf = `Leaf ${taxon}${this.hasNames ? `: ${this.tipText(node)}` : ""}`;
      const about = this.data.about?.[taxon - 1]?.split(" · ") ?? [];
      const cells = this.cellsOf(this.start, node);
      const values = this.strips.map(({ classes }, at) => classes[cells[at][0]?.[0]]?.[0]);
      return [...new Set([leaf, ...about, ...values])].filter(Boolean).join(" · ") + piece;
    }
    const fate = this.data.aligned ? (this.moved.has(taxon) ? " · moves" : " · stays") : "";
    return `Inner node ${taxon}: where the path to ${name} branches off${fate}${piece}`;
  }
}
