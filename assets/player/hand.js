// @ts-check
/**
 * Moving a clade or an entry by hand: pick it up, aim it, and drop it.
 *
 * While a clade is aimed at a branch, the trees stay still and the vectors show what would come of
 * it. While an entry is aimed at a gap, the vectors stay still and the tree does. `hand-pointer.js`
 * and `hand-keys.js` drive it. What a drop means is up to its `Rules`.
 */

import { changeOf, cladeInWords, moveInWords, movesLeft, shapesOf } from "./by-hand.js";
import { CarriedClade } from "./carried.js";
import { button, counted } from "./dom.js";
import { Glide } from "./glide.js";
import { listenToKeys } from "./hand-keys.js";
import { listenToPointer } from "./hand-pointer.js";
import { faultOf } from "./hop.js";
import { gapsIn, isEntryThatMoves, landingsOn, pointOf } from "./landings.js";
import { below, subtree } from "./layout.js";
import { innerNode, isLeaf, ROOT, taxonOf } from "./path.js";

/** @typedef {import("./shape.js").Landing} Landing */
/** @typedef {import("./by-hand.js").Change} Change */

/**
 * @typedef {object} Rules
 * @property {number[]} sides The trees that may be changed: 0 on the left, 1 on the right.
 * @property {boolean} isHopsOnly Whether only entries move, and a clade just as its entry may.
 * @property {(change: Change) => boolean} [send] Returns whether it has told a server.
 * @property {(change: Change) => void} dropped Called once the change is on screen.
 * @property {() => void} [beforePicking]
 * @property {() => void} [released] Called when something is let go with no change.
 * @property {(node: number, event: object) => void} [openMenu]
 */

/**
 * @typedef {object} Held
 * @property {number} side
 * @property {number} top The node whose clade moves.
 * @property {number} entry The inner node, if it is an entry that is held; else 0.
 * @property {Set<number>} inside The clade's nodes.
 * @property {Landing[]} branches Every place on the tree, allowed or not.
 * @property {Landing | null} aim
 * @property {boolean} isAimedInVector
 * @property {Change | null} change What the aim leads to, once that has been worked out.
 */

// In larger trees a preview takes more than a frame, so it waits for the pointer to rest.
const [MOST_TAXA_PREVIEWED_AT_ONCE, MILLISECONDS_OF_REST] = [150, 90];
const THINNEST_ROW_WITH_DOTS = 6;
const GREEN = 9; // for the places where something may land; no piece of a forest has this one

/** @param {string} text */
const capitalised = (text) => text.replace(/^(the|taxon) /, (x) => x[0].toUpperCase() + x.slice(1));
/** @param {number} node */
export const entryInWords = (node) => `${isLeaf(node) ? "leaf" : "inner node"} ${taxonOf(node)}`;

export class Hand {
  /** @type {Held | null} */
  held = null;
  /** @type {CarriedClade | null} */
  card = null;
  /** A branch to point out, as a hint does. @type {Landing | null} */
  suggested = null;
  #timer = 0;

  /**
   * @param {any} player
   * @param {Rules} rules
   */
  constructor(player, rules) {
    this.player = player;
    this.rules = rules;
    this.glide = new Glide(player);
    player.strip.decorate = () => this.#markEntries();
    player.stage.overlay = (/** @type {any} */ painter) => this.#markBranches(painter);
    listenToPointer(this);
    listenToKeys(this);
    player.shell.signal.addEventListener("abort", () => clearTimeout(this.#timer));
  }

  /** @param {string} [text] without one, the player's own caption */
  say(text = this.player.caption(Math.ceil(this.player.transport.time))) {
    const { caption } = this.player.transport;
    caption.textContent = caption.title = text;
  }

  /**
   * Pick up what a node on the canvas stands for. Returns whether that can move.
   * @param {number} side
   * @param {number} node
   * @param {boolean} [isItsDisc] where only HOPs are allowed, a disc stands for its own entry
   */
  pickClade(side, node, isItsDisc = false) {
    this.glide.finish();
    const shape = shapesOf(this.player.model)[side];
    if (this.rules.isHopsOnly) {
      if (isItsDisc) return this.pickEntry(side, node);
      if (shape.smallest[node] > 1) return this.pickEntry(side, innerNode(shape.smallest[node]));
      return this.#refuse(
        "This is on the path of taxon 1, which no HOP moves. Try another colour.",
      );
    }
    const top = shape.drawnNodes()[node];
    if (top === ROOT || shape.parent[top] === ROOT) {
      return this.#refuse("That is the whole tree. Take a clade inside it.");
    }
    return this.#pick(side, top, 0);
  }

  /**
   * @param {number} side
   * @param {number} node
   */
  pickEntry(side, node) {
    this.glide.finish();
    const { nodes, branch } = shapesOf(this.player.model)[side];
    if (isEntryThatMoves(node)) return this.#pick(side, branch[node], node);
    return this.#refuse(faultOf(nodes, [nodes.indexOf(node) + 1, 2]));
  }

  /** The trees between the two that were given are not data, and cannot be edited. */
  #comeToRest() {
    const { player } = this;
    if (this.held) this.#letGo();
    this.glide.finish();
    if (player.model.apart) player.cutter.joinAtOnce();
    player.transport.jump(0);
    this.rules.beforePicking?.();
  }

  /** @param {string} reason */
  #refuse(reason) {
    this.release();
    this.say(reason);
    return false;
  }

  /**
   * @param {number} side
   * @param {number} top
   * @param {number} entry
   */
  #pick(side, top, entry) {
    const { player } = this;
    if (!this.rules.sides.includes(side)) {
      return this.#refuse("This tree is the goal, so it stays as it is. Change the other one.");
    }
    this.#comeToRest();
    const shape = shapesOf(player.model)[side];
    const branches = landingsOn(player.stage.sides[side], shape);
    const inside = new Set(subtree(shape, top));
    this.held = {
      side,
      top,
      entry,
      inside,
      branches,
      aim: null,
      isAimedInVector: false,
      change: null,
    };
    player.element.classList.add("holding");
    player.element.focus({ preventScroll: true });
    player.tooltip.hidden = true;
    player.pinned = null;
    player.light(null);
    this.#markEntries();
    this.say(this.#advice(this.held));
    return true;
  }

  /** @param {Held} held */
  #advice({ side, top, entry }) {
    const clade = cladeInWords(this.player.model, side, top);
    if (!entry) return `Put ${clade} on any branch of this tree.`;
    const taxon = taxonOf(entry);
    const rule = `It may land after the leading 1 and before leaf ${taxon - 1}`;
    const hasPlace = shapesOf(this.player.model)[side].nodes.some((node) => this.allows({ node }));
    return `Entry ${taxon} carries ${clade}. ${rule}${hasPlace ? "." : ", so it has no other place."}`;
  }

  /**
   * Why what is held cannot land there, if there is more to say than that it is there already.
   * @param {Landing} landing
   */
  objectionTo({ node }) {
    if (!this.held?.entry) return "";
    const { nodes } = shapesOf(this.player.model)[this.held.side];
    return faultOf(nodes, [nodes.indexOf(this.held.entry) + 1, nodes.indexOf(node) + 1]);
  }

  /** @param {Landing} landing */
  allows(landing) {
    if (!this.held || landing.node === ROOT) return false;
    const { side, top, entry, inside } = this.held;
    const shape = shapesOf(this.player.model)[side];
    const { node, joins } = landing;
    if (!entry) return !inside.has(node) && shape.isChangedBy(top, landing);
    const isElsewhere = node !== entry && node !== shape.along[entry];
    return !joins && isElsewhere && shape.smallest[node] < taxonOf(entry);
  }

  /**
   * @param {Landing | null} landing one that is allowed
   * @param {boolean} isInVector whether it was chosen among the gaps, or else on the tree
   */
  aim(landing, isInVector) {
    const { held } = this;
    if (!held || (held.aim?.node === landing?.node && held.aim?.joins === landing?.joins)) return;
    Object.assign(held, { aim: landing, isAimedInVector: isInVector, change: null });
    for (const gap of this.player.strip.sheet.querySelectorAll(".gap")) {
      gap.classList.toggle("near", Number(gap.dataset.before) === landing?.node);
    }
    clearTimeout(this.#timer);
    if (this.player.model.data.names.length <= MOST_TAXA_PREVIEWED_AT_ONCE) this.#preview();
    else {
      this.card?.label("");
      this.#timer = setTimeout(() => this.#preview(), MILLISECONDS_OF_REST);
    }
  }

  #preview() {
    const { held, player } = this;
    if (!held) return;
    const { side, top, aim } = held;
    const change = aim && changeOf(player.model, side, top, aim);
    held.change = change;
    const model = change?.model ?? player.model;
    if (held.entry) this.#showTrees(held.isAimedInVector ? model : player.model);
    else this.#showVectors(model);
    if (!aim || !change) {
      this.card?.label("");
      this.say(this.#advice(held));
      return;
    }
    const left = movesLeft(model);
    // In a puzzle, the count would give the answer away.
    const outcome = !model.data.aligned
      ? ""
      : left
        ? `${counted(left, "move")} left`
        : "no move left";
    const entries =
      change.entries.length > 1 ? ` This move takes ${change.entries.length} HOPs.` : "";
    this.card?.label(outcome);
    const words = capitalised(moveInWords(player.model, side, top, aim));
    this.say(`${words}${outcome && `: ${outcome}`}.${entries}`);
  }

  /** @param {any} model */
  #showTrees(model) {
    const { stage } = this.player;
    if (stage.model === model) return;
    this.glide.trees(() => {
      stage.load(model, true);
      stage.refit();
      if (this.held) stage.keepOnView(this.held.side, this.held.entry);
    });
  }

  /** @param {any} model */
  #showVectors(model) {
    const { strip, stage } = this.player;
    if (strip.model === model) return;
    const { height } = strip.element.style;
    this.glide.entries(() => {
      strip.load(model, true);
      strip.resize(stage.theme.scale);
      strip.element.style.height = height; // Another line of entries would push the trees down.
      const [entry] = this.held?.change?.entries ?? [];
      if (entry) strip.keepOnView(this.held?.side, entry);
    });
  }

  /** The card of the clade that is held, made when it is first needed. */
  lift() {
    if (this.held && !this.card) {
      const { side, top } = this.held;
      const drawn = this.player.stage.sides[side].tree.drawnAs[top];
      const words = capitalised(cladeInWords(this.player.model, side, drawn));
      this.card = new CarriedClade(this.player, side, drawn, words);
      this.player.stage.draw();
    }
    return this.card;
  }

  /** The point on the canvas that is aimed at. */
  get aimedPoint() {
    const { held } = this;
    return held?.aim ? pointOf(this.player.stage.sides[held.side], held.aim) : null;
  }

  #letGo() {
    const { player } = this;
    clearTimeout(this.#timer);
    this.card?.goHome();
    this.held = this.card = null;
    player.element.classList.remove("holding");
    this.#showTrees(player.model);
    this.#showVectors(player.model);
    this.#markEntries();
    player.stage.draw();
  }

  /** @param {string} [reason] */
  release(reason) {
    if (!this.held) return;
    this.#letGo();
    this.rules.released?.();
    this.say(reason || undefined);
  }

  drop() {
    const { held, card, player } = this;
    if (!held?.aim) return;
    clearTimeout(this.#timer);
    const change = held.change ?? changeOf(player.model, held.side, held.top, held.aim);
    /** @type {import("./glide.js").Start[]} */
    const starts = [];
    if (card) {
      const [joint, point] = [shapesOf(player.model)[held.side].parent[held.top], this.aimedPoint];
      starts[held.side] = (node) =>
        card.nodes.has(node) ? card.placeOf(node) : (node === joint && point) || undefined;
    }
    this.held = this.card = null;
    const land = () => {
      player.element.classList.remove("holding");
      this.make(change, starts);
      card?.remove();
    };
    // A request leaves in a task of its own. If that comes first, the server works while we draw.
    if (this.rules.send?.(change)) this.glide.soon(land);
    else land();
  }

  /**
   * @param {Change} change
   * @param {import("./glide.js").Start[]} [starts]
   */
  make(change, starts) {
    this.suggested = null;
    this.glide.to(change.model, starts);
    this.rules.dropped(change);
  }

  /** Which entries can be taken, which one is, which ones a preview has moved, and the open gaps. */
  #markEntries() {
    const { held, rules } = this;
    const { strip } = this.player;
    strip.element.tabIndex = 0;
    for (const old of strip.sheet.querySelectorAll(".gap")) old.remove();
    const moved = new Set(held?.entry ? [] : held?.change?.entries);
    for (const entry of strip.sheet.querySelectorAll(".entry[data-row]")) {
      const [row, node] = [Number(entry.dataset.row), Number(entry.dataset.node)];
      entry.classList.toggle("movable", rules.sides.includes(row) && isEntryThatMoves(node));
      entry.classList.toggle("held", row === held?.side && node === held.entry);
      entry.classList.toggle("previewed", row === held?.side && moved.has(node));
    }
    if (!held?.entry) return;
    for (const { node, left, right, top } of gapsIn(strip, held.side)) {
      if (!this.allows({ node })) continue;
      const place = () => {
        this.aim({ node }, true);
        this.drop();
      };
      const gap = button("", place, {
        class: `gap row-${held.side}${node === held.aim?.node ? " near" : ""}`,
        tabindex: -1,
        "data-before": node,
        "aria-label": `Put it before ${entryInWords(node)}`,
        style: `left: ${(left + right) / 2}px; top: ${top}px`,
      });
      strip.sheet.append(gap);
    }
  }

  /** @param {any} painter */
  #markBranches(painter) {
    const { held, player, suggested } = this;
    const { look, context } = painter;
    const { sides, model } = player.stage;
    if (suggested && model === player.model) {
      painter.ring(...pointOf(sides[0], suggested), 9 * look.scale, look.ink);
    }
    if (!held) return;
    const side = sides[held.side];
    const top = held.entry ? side.tree.branch[held.entry] : held.top;
    const clade = below(side.tree, top);
    /** @type {number[]} */
    const rows = side.tree.tips.filter((/** @type {number} */ tip) => clade.has(tip)).map(side.py);
    const pad = Math.max(look.row / 2 - 1, 2);
    const [first, height] = [rows[0] - pad, rows[rows.length - 1] - rows[0] + 2 * pad];
    const x = side.px(top) - side.toward * (look.disc + 5);
    const colour = look.colours[model.highlight ?? model.colour(side.tree.path[top])];
    // A clade that has been lifted leaves a faint copy. One that is only picked is lit.
    if (this.card) painter.patch(x, first, side.namesX - x, height, look.paper, 0.75);
    else painter.patch(x, first, side.namesX - x, height, colour, 0.18);
    if (model !== player.model || look.row < THINNEST_ROW_WITH_DOTS) return;

    const [glow, dots] = [new Path2D(), new Path2D()];
    const radius = Math.min(look.row / 5, 4 * look.scale);
    for (const landing of held.branches) {
      const [across, down] = pointOf(side, landing);
      if (!painter.onView(down) || !this.allows(landing)) continue;
      const half = Math.abs(across - side.px(landing.node));
      const free = half - look.disc;
      if (landing.joins) dots.rect(across - radius, down - radius, 2 * radius, 2 * radius);
      else glow.rect(across - half, down - 1.4 * radius, 2 * half, 2.8 * radius);
      // On a short branch a dot would run into the discs and the supports.
      if (free < 4 * radius) continue;
      dots.moveTo(across + radius, down);
      dots.arc(across, down, radius, 0, 2 * Math.PI);
    }
    // The glow goes under what has been drawn.
    context.save();
    Object.assign(context, { globalCompositeOperation: "destination-over", globalAlpha: 0.3 });
    context.fillStyle = look.colours[GREEN];
    context.fill(glow);
    context.restore();
    Object.assign(context, {
      fillStyle: look.paper,
      strokeStyle: look.colours[GREEN],
      lineWidth: 2,
    });
    context.fill(dots);
    context.stroke(dots);
    const point = !this.card && this.aimedPoint;
    if (point) painter.ring(...point, 7 * look.scale, look.ink, colour);
  }
}
