// @ts-check
/**
 * Editing by hand on Compare. `pages/parts/compare/by_hand.py` is the other end.
 *
 * A move is shown at once, from a model made in the browser, and sent to the page by the names of
 * its taxa. The page's answer then takes that model's place, drawn in the same rows. In a trial, and
 * wherever there is no page, moves stay in the browser and the user's trees are not changed.
 */

import { hopsInWords, modelLike, moveInWords, rowsByName, shapesOf } from "./by-hand.js";
import { button, counted, html } from "./dom.js";
import { EditBar } from "./edit-bar.js";
import { Hand } from "./hand.js";
import { taxaBelow } from "./layout.js";
import { isLeaf, ROOT } from "./path.js";
import { Trial } from "./trial.js";

/** @typedef {import("./by-hand.js").Change} Change */
/** @typedef {{ number: number, kind: string, fields: unknown[] }} Request */
/** @typedef {Record<string, () => void>} MenuItems */

const MILLISECONDS_BEFORE_ASKING_AGAIN = 5000;
const ROOM_FOR_A_FINGER = 16;

/**
 * @param {number} now
 * @param {number} before
 * @param {boolean} isCloseUp
 */
function standing(now, before, isCloseUp) {
  const left = `${now ? counted(now, "move") : "No move"} left${isCloseUp ? " here" : ""}`;
  if (now === before) return `${left}, as before.`;
  return `${left}, ${now < before ? "down" : "up"} from ${before.toLocaleString("en")}.`;
}

/** @param {any} data */
const treesOf = (data) => JSON.stringify([data.start, data.target]);

export class Editor {
  /** The edits that the page has not answered yet. @type {Request[]} */
  pending = [];
  /** The page's last answer, which was shown in place. */
  answer = null;
  /** @type {Trial | null} */
  trial = null;
  wholeBeforeTrial = null;
  #modelBeforeTrial = null;
  /** One that a drag began, and that ends if the drag comes to nothing. @type {Trial | null} */
  #unaskedTrial = null;
  /** The last edit in words, and the count of moves before it. @type {{ words: string, before: number } | null} */
  #last = null;
  /** What the page has sent while something was in the air. @type {(() => void) | null} */
  #waiting = null;
  /** How each pair of trees was drawn, so that Undo brings back the very picture. @type {Map<string, string[][]>} */
  #rows = new Map();
  #timer = 0;

  /** @param {any} bench */
  constructor(bench) {
    this.bench = bench;
    const editor = this;
    this.hand = new Hand(bench, {
      get sides() {
        return editor.trial || !bench.data.isLive ? [0] : [0, 1];
      },
      isHopsOnly: false,
      beforePicking: () => this.#beforePicking(),
      send: (change) => this.#sendMove(change),
      dropped: (change) => (this.trial ? this.trial.record(change) : this.refresh()),
      released: () => this.#released(),
      openMenu: (node, event) => bench.menu.open(node, event),
    });
    if (matchMedia("(pointer: coarse)").matches) bench.strip.lane = ROOM_FOR_A_FINGER;
    this.bar = new EditBar(bench.element);
    this.words = html("p", { class: "notes" });
    this.notes = html("p", { class: "notes muted" });
    this.panel = html("div", { class: "edit-panel" }, this.bar.element, this.words, this.notes);
    this.tryButton = button("Try it yourself", () => this.#startTrial(), {
      class: "try",
      title: "Make the moves by hand. Your trees are not changed.",
    });
    bench.shell.signal.addEventListener("abort", () => clearTimeout(this.#timer));
  }

  /** Whether the trees on view are ahead of the data, and so of the list of conflicts. */
  get isAhead() {
    return Boolean(this.trial) || this.pending.length > 0;
  }

  /** The caption while the trees are at rest. */
  get line() {
    const { model, data } = this.bench;
    if (this.trial) return this.trial.hint || this.trial.score;
    if (!this.#last) {
      const [a, b] = data.titles;
      const how = matchMedia("(pointer: coarse)").matches
        ? "tap a clade to move it"
        : "drag a clade";
      if (model.steps) return `Press Play to watch ${a} become ${b}, or ${how}.`;
      return data.isLive ? `Nothing needs to move. To try a change, ${how}.` : "";
    }
    if (data.editing.refusal && !this.pending.length) return data.editing.refusal;
    return standing(model.steps, this.#last.before, Boolean(model.whole));
  }

  /** What the last edit was, and then what became of supports and lengths. */
  #notes() {
    const { titles, editing } = this.bench.data;
    if (this.trial) {
      const last = this.trial.made.at(-1);
      const task = `Turn ${titles[0]} into ${titles[1]} by moving clades of the left tree, or entries of its vector.`;
      return last ? [this.#inWords(last), ""] : [task, "Your trees are not changed."];
    }
    if (!this.#last || (editing.refusal && !this.pending.length)) return ["", ""];
    return [this.#last.words, this.pending.length ? "" : editing.notes];
  }

  /** @param {Change} change */
  #inWords(change) {
    const { before, side, top, landing } = change;
    return `Moved ${moveInWords(before, side, top, landing)}. ${hopsInWords(change)}`;
  }

  /** Bring the buttons and the words up to date. */
  refresh() {
    const { bench, trial, isAhead } = this;
    const { canUndo, canRedo, isEdited } = bench.data.editing ?? {};
    const asking = (/** @type {string} */ kind) => () => this.#ask(kind, [], "");
    const hasJustEdited = this.pending.some(({ fields }) => fields.length);
    this.bar.offer(
      trial
        ? { ...trial.actions, Done: () => this.endTrial() }
        : {
            Undo: (canUndo || hasJustEdited) && asking("undo"),
            Redo: canRedo && !hasJustEdited && asking("redo"),
            "Back to the original": (isEdited || hasJustEdited) && asking("original"),
          },
    );
    [this.words.textContent, this.notes.textContent] = this.#notes();
    this.panel.hidden = !(isAhead || canUndo || canRedo || isEdited || this.words.textContent);
    bench.element.classList.toggle("in-trial", Boolean(trial));
    bench.element.classList.toggle("solved", Boolean(trial?.isSolved));
    bench.element.dataset.pending = this.pending.length;
    // A model that was made in the browser has no path to play.
    if (isAhead) bench.transport.reset(0);
    bench.transport.controls.hidden = Boolean(trial) || !bench.model.steps;
    bench.list.element.inert = bench.chart.inert = bench.map.inert = isAhead;
    if (!this.hand.held) this.hand.say();
  }

  /** Call before another conflict is opened. Returns whether one may be. */
  lookElsewhere() {
    if (this.isAhead) return false;
    this.hand.release();
    this.hand.glide.finish();
    this.#last = null;
    return true;
  }

  #beforePicking() {
    this.bench.menu.close();
    this.bench.begin();
    if (this.bench.data.isLive || this.trial) return;
    // With no page to keep an edit, it is a trial.
    this.#startTrial();
    this.hand.glide.finish();
    this.#unaskedTrial = this.trial;
  }

  #released() {
    if (this.trial === this.#unaskedTrial && !this.trial?.made.length) this.endTrial();
    this.#takeWhatWaits();
  }

  #startTrial() {
    const { bench, hand } = this;
    if (this.isAhead) return;
    hand.release();
    bench.cutter.joinAtOnce();
    bench.transport.jump(0);
    bench.begin();
    [this.#modelBeforeTrial, this.wholeBeforeTrial] = [bench.model, bench.whole];
    const { data, whole, marks } = bench.model;
    const titles = [`${data.titles[0]}, as you move it`, data.titles[1]];
    // Moves that only the browser knows have no lengths to draw.
    const model = modelLike(bench.model, { ...data, titles, lengths: [null, null] }, { whole });
    hand.glide.to(Object.assign(model, { marks }));
    this.trial = new Trial(hand, () => this.refresh());
    bench.element.focus({ preventScroll: true });
    this.refresh();
  }

  /** Returns whether there was one. */
  endTrial() {
    if (!this.trial) return false;
    this.hand.release();
    this.trial = this.wholeBeforeTrial = this.hand.suggested = null;
    this.hand.glide.to(this.#modelBeforeTrial);
    this.bench.list.refresh();
    this.refresh();
    return true;
  }

  /** @param {Change} change */
  #sendMove(change) {
    if (this.trial) return false;
    const { before, side, top, landing } = change;
    const shape = shapesOf(before)[side];
    const names = (/** @type {number} */ node) => before.clades.namesOf(taxaBelow(shape, node));
    const fields = [side, names(top), names(landing.node), Boolean(landing.joins)];
    this.#request("move", fields, this.#inWords(change));
    return true;
  }

  /**
   * @param {string} kind
   * @param {unknown[]} fields those of the edit in `phylovec_core/editing/edits.py`
   * @param {string} words
   */
  #request(kind, fields, words) {
    const before = this.bench.model;
    if (!this.pending.length && !before.whole)
      this.#rows.set(treesOf(this.bench.data), rowsByName(before));
    const latest = this.pending.at(-1)?.number ?? this.bench.data.editing.answered;
    this.pending.push({ number: Math.max(latest + 1, Date.now()), kind, fields });
    this.#last = { words, before: before.steps };
    this.#waiting = null;
    this.bench.element.dataset.pending = this.pending.length;
    this.#send();
  }

  /** @type {(kind: string, fields: unknown[], words: string) => void} */
  #ask = (kind, fields, words) => {
    this.hand.release();
    this.#request(kind, fields, words);
    this.refresh();
  };

  /** A request can be lost, as when the connection is, and the page passes over what it has had. */
  #send() {
    const { model, data } = this.bench;
    clearTimeout(this.#timer);
    if (!this.pending.length) return;
    const unit = (/** @type {number} */ _, /** @type {number} */ at) =>
      model.clades.namesOf([at + 1]);
    const units = model.whole ? model.data.leaders.map(unit) : [];
    this.bench.send({ edits: { requests: this.pending, order: data.taxa ?? data.names, units } });
    this.#timer = setTimeout(() => this.#send(), MILLISECONDS_BEFORE_ASKING_AGAIN);
  }

  /**
   * New data from the page. They wait while later edits are on their way or something is in the air.
   * @param {any} data
   * @param {() => void} rebuild shows them in a new view
   */
  receive(data, rebuild) {
    const old = this.bench.data;
    if (!data.editing || data.viewKey !== old.viewKey) return rebuild();
    const isAwaited = this.pending.length > 0;
    if (this.pending.some(({ number }) => number > data.editing.answered)) return;
    this.#waiting = isAwaited ? () => this.#show(data) : rebuild;
    clearTimeout(this.#timer);
    if (!(isAwaited ? this.hand.held : this.hand.card)) this.#takeWhatWaits();
  }

  #takeWhatWaits() {
    const waiting = this.#waiting;
    this.#waiting = null;
    waiting?.();
  }

  /** @param {any} data the answer to all edits */
  #show(data) {
    const { bench, hand } = this;
    const { titles, metrics, strips, editing } = data;
    const isUndone = this.pending.at(-1)?.kind !== "move" || editing.refusal;
    const downwards =
      (isUndone && this.#rows.get(treesOf(data))) || this.#renamed(rowsByName(bench.whole));
    const whole = modelLike(bench.whole, data, { downwards });
    const part = bench.model.whole && editing.closeUp;
    const closeUp =
      part &&
      modelLike(bench.model, { ...part, titles, metrics, strips, aligned: true }, { whole });
    if (this.#last && bench.model.whole && !closeUp) this.#last.before = bench.whole.steps;
    this.pending = [];
    this.answer = data;
    bench.takeAnswer(data, whole);
    hand.glide.to(closeUp || whole);
    bench.showAnswer();
    this.refresh();
  }

  /** @param {string[][]} downwards */
  #renamed(downwards) {
    const renames = this.pending.filter(({ kind }) => kind === "rename");
    const nameOf = new Map(renames.map(({ fields: [old, name] }) => [old, String(name)]));
    return downwards.map((names) => names.map((name) => nameOf.get(name) ?? name));
  }

  /**
   * The items of a node's menu: the one that comes first, and those that come last.
   * @param {number} node
   * @param {any} side
   * @param {(label: string, value: string, onDone: (name: string) => void) => void} askForName
   * @returns {[MenuItems, MenuItems]}
   */
  actionsFor(node, side, askForName) {
    const { model, data } = this.bench;
    const index = side.toward < 0 ? 1 : 0;
    const taxa = model.clades.namesOf(taxaBelow(side.tree, node));
    const isTaxon = isLeaf(node) && taxa.length === 1;
    const what = isTaxon ? "this taxon" : "this clade";
    const isPart = side.tree.parent[node] !== ROOT;
    /** @type {[MenuItems, MenuItems]} */
    const [first, last] = [{}, {}];
    if (isPart && this.hand.rules.sides.includes(index)) {
      first[`Move ${what}`] = () => this.hand.pickClade(index, node);
    }
    if (!data.isLive || this.trial) return [first, last];
    const tidy = (/** @type {string} */ name) => name.trim().replace(/\s+/g, " ");
    if (!data.ownNames) {
      last["Add a taxon beside it"] = () =>
        askForName("Name of the new taxon", "", (name) =>
          this.#ask("add", [name, taxa], `Added ${tidy(name)} to both trees.`),
        );
    }
    if (!data.ownNames && isTaxon) {
      last["Rename this taxon"] = () =>
        askForName("New name of the taxon", taxa[0], (name) =>
          this.#ask(
            "rename",
            [taxa[0], tidy(name)],
            `Renamed ${taxa[0]} to ${tidy(name)} in both trees.`,
          ),
        );
    }
    const gone = isTaxon ? taxa[0] : counted(taxa.length, "taxon", "taxa");
    if (isPart) {
      last[`Leave out ${what}`] = () =>
        this.#ask("leaveOut", [taxa], `Left ${gone} out of the comparison.`);
    }
    return [first, last];
  }
}
