// @ts-check
/**
 * The clades that the viewer has folded or named by hand.
 *
 * The view lists each by the names of its taxa, so that it outlasts a change of the taxon order,
 * and its name never stands on another clade. A clade is a wedge in each tree that has it.
 */

import { binaryTree, subtree, taxaBelow } from "./layout.js";
import { isLeaf, leafNode, nodesOf, taxonOf } from "./path.js";

/** @typedef {string[]} Clade The names of its taxa, as the files have them. */
/** @typedef {ReturnType<typeof binaryTree>} BinaryTree */

/** @param {Clade} clade */
const keyOf = (clade) => JSON.stringify([...clade].sort());

export class CladesByHand {
  /** @type {BinaryTree[]} */
  #trees = [];

  /** @param {any} model */
  constructor(model) {
    this.model = model;
  }

  /** @returns {Clade[]} */
  get #folded() {
    return this.model.view.folded_clades ?? [];
  }

  /** @returns {string[][]} Each has the name first, and then the clade. */
  get #named() {
    return this.model.view.clade_names ?? [];
  }

  /** @param {number} side */
  #tree(side) {
    const { start, target } = this.model.data;
    this.#trees[side] ??= binaryTree(nodesOf(side ? target : start));
    return this.#trees[side];
  }

  /**
   * The real taxa behind some taxa on view. In a close-up, each stands for a unit of the whole.
   * @param {number[]} taxa
   * @returns {Clade}
   */
  namesOf(taxa) {
    const { data, whole } = this.model;
    if (!whole) return taxa.map((taxon) => (data.taxa ?? data.names)[taxon - 1]);
    const unitOf = (/** @type {number} */ taxon) => {
      let node = leafNode(data.leaders[taxon - 1]);
      while (whole.start.size[node] < data.sizes[taxon - 1])
        node = whole.start.parentInVector[node];
      return taxaBelow(whole.start, node);
    };
    return whole.clades.namesOf(taxa.flatMap(unitOf));
  }

  /** @returns {Map<string, number>} For each real taxon, the taxon on view that holds it. */
  #taxonNamed() {
    const taxa = Array.from(this.model.data.names, (_, at) => at + 1);
    return new Map(taxa.flatMap((taxon) => this.namesOf([taxon]).map((name) => [name, taxon])));
  }

  /**
   * The node of one tree whose clade is exactly these taxa, or 0.
   * @param {number} side
   * @param {Set<number>} taxa
   */
  #nodeOf(side, taxa) {
    const tree = this.#tree(side);
    let node = leafNode(Math.min(...taxa));
    while (tree.size[node] < taxa.size) node = tree.parentInVector[node];
    const isReal = !this.model.branches[side].added.has(node);
    return isReal && taxaBelow(tree, node).every((taxon) => taxa.has(taxon)) ? node : 0;
  }

  /**
   * Whether the subtree of a node is the same in every vector on the path.
   * @param {number} top
   */
  #isUndisturbed(top) {
    const [a, b] = [this.#tree(0), this.#tree(1)];
    const isSame = (/** @type {number} */ node) =>
      a.along[node] === b.along[node] && a.branch[node] === b.branch[node];
    const inner = subtree(a, top).filter((node) => !isLeaf(node));
    return inner.every((node) => isSame(node) && !this.model.moved.has(taxonOf(node)));
  }

  /**
   * As nodes of the trees on view: for each tree those that are `folded` and their `names`, and
   * the `steady` ones, which both trees have and no move enters.
   */
  onView() {
    const found = {
      folded: /** @type {number[][]} */ ([[], []]),
      steady: /** @type {number[]} */ ([]),
      names: /** @type {Map<number, string>[]} */ ([new Map(), new Map()]),
    };
    if (!this.model.data.aligned || !(this.#folded.length || this.#named.length)) return found;
    const taxonNamed = this.#taxonNamed();
    const nodesOfClade = (/** @type {Clade} */ clade) => {
      const taxa = new Set(clade.map((name) => taxonNamed.get(name) ?? 0));
      const isOnView = !taxa.has(0) && this.namesOf([...taxa]).length === new Set(clade).size;
      return [0, 1].map((side) => (isOnView ? this.#nodeOf(side, taxa) : 0));
    };
    for (const nodes of this.#folded.map(nodesOfClade)) {
      if (nodes.some(isLeaf)) continue;
      for (const side of [0, 1]) if (nodes[side]) found.folded[side].push(nodes[side]);
      const [a, b] = nodes;
      if (a && a === b && this.#isUndisturbed(a)) found.steady.push(a);
    }
    for (const [name, ...clade] of this.#named) {
      const nodes = nodesOfClade(clade);
      for (const side of [0, 1]) if (nodes[side]) found.names[side].set(nodes[side], name);
    }
    return found;
  }

  /**
   * What a wedge without a name is called.
   * @param {number} side
   * @param {number} node
   */
  label(side, node) {
    const tree = this.#tree(side);
    const others = this.namesOf(taxaBelow(tree, node)).length - 1;
    const first = this.model.name(tree.path[node]).replace(/ \+ .*/s, "");
    return `${first} + ${others.toLocaleString("en")} ${others === 1 ? "other" : "others"}`;
  }

  /**
   * The group of the table that has these taxa and no others, as a name to suggest. Else empty.
   * @param {number[]} taxa
   */
  groupOf(taxa) {
    /** @type {string[][]} */
    const groups = (this.model.data.about ?? []).map((/** @type {string} */ x) => x.split(" · "));
    if (this.model.whole || !groups.length) return "";
    const inside = new Set(taxa);
    const isExact = (/** @type {string} */ group) =>
      groups.every((own, at) => own.includes(group) === inside.has(at + 1));
    return groups[taxa[0] - 1].find(isExact) ?? "";
  }

  /** @param {Clade} clade */
  nameOf(clade) {
    return this.#named.find(([, ...own]) => keyOf(own) === keyOf(clade))?.[0] ?? "";
  }

  /**
   * The change of the view that unfolds a clade. It keeps its name, for when it is folded again.
   * @param {Clade} clade
   */
  unfolding(clade) {
    return { folded_clades: this.#folded.filter((own) => keyOf(own) !== keyOf(clade)) };
  }

  /** @param {Clade} clade */
  folding(clade) {
    return { folded_clades: [...this.unfolding(clade).folded_clades, clade] };
  }

  /**
   * The change of the view that gives a clade this name, or with an empty one takes its name away.
   * @param {Clade} clade
   * @param {string} name
   */
  naming(clade, name) {
    const others = this.#named.filter(([, ...own]) => keyOf(own) !== keyOf(clade));
    return { clade_names: name.trim() ? [...others, [name.trim(), ...clade]] : others };
  }
}
