/**
 * The list of conflicts. The one on view opens to its explanations, and to its moves by rank.
 * Where the taxa are in groups, the answer by group can take the list's place.
 */

import { button, clamp, counted, html } from "./dom.js";
import { groupList } from "./group-moves.js";
import { lighting } from "./panels.js";
import { taxonOf } from "./path.js";

const MOVES_AT_FIRST = 30;
// A rank is [step, taxa moved, clades broken, the support or length to rank by, that of each tree].
const [STEP, TAXA, DISTANCE, CROSSED, SIDES] = [0, 1, 2, 3, 4];
const ABOUT_THE_ROOT =
  "No file says where the root is. If it lies inside this clade, other subtrees are sisters here, and the moves may differ. Choose an outgroup, or click a branch to root there.";

/** Very long names would fill a line of the list. Its tooltip has them whole. */
const brief = (text) => text.replace(/(\S{23})\S{4,}?(?=,?( |$))/g, "$1…");

function factsLine(facts) {
  const parted = facts.filter(Boolean).flatMap((fact) => [" · ", fact]);
  return html("span", { class: "facts" }, ...parted.slice(1));
}

export class ConflictList {
  sortedBy = CROSSED;

  constructor(bench) {
    this.bench = bench;
    const { conflicts, measure, onlySupports, byGroup } = bench.data;
    this.back = button("Whole trees", () => bench.pick(0), { class: "back", title: "Esc" });
    this.items = conflicts.map((conflict, at) => this.#item(conflict, at + 1));
    this.list = html("ol", { class: "conflicts", "aria-label": "Conflicts" }, ...this.items);
    const first = measure === "support" ? "strongest" : "largest";
    this.heading =
      conflicts.length > 1
        ? `Conflicts, ${first} first`
        : conflicts.length
          ? "Where they disagree"
          : "No conflict";
    this.title = html("span", { title: "↑ and ↓ step through them" });
    const caveat =
      conflicts.some(({ restsOnRoot }) => restsOnRoot) &&
      html("b", { title: ABOUT_THE_ROOT }, "Some moves depend on a guessed root.");
    this.groups = byGroup && groupList(bench, byGroup, caveat);
    this.showsGroups = Boolean(byGroup?.leads);
    this.turner = button("", () => {
      this.showsGroups = !this.showsGroups;
      bench.pinned = null;
      bench.light(null);
      this.refresh();
    });
    this.element = html(
      "div",
      { class: "conflict-list" },
      html("p", { class: "heading" }, this.title, this.turner, this.back),
      onlySupports && html("p", { class: "muted" }, `Only ${onlySupports} has supports.`),
      this.list,
      this.groups,
    );
    this.refresh();
  }

  /** The supports or lengths that stand against each other in the left tree and in the right. */
  #sides(sides, meaning) {
    const { measure, titles } = this.bench.data;
    const written = (value) =>
      measure === "support" ? `${Number(value.toFixed(1))}%` : Number(value.toPrecision(2));
    const known = sides.flatMap((value, at) => (value === null ? [] : [[written(value), at]]));
    if (!known.length) return null;
    const title = `${meaning}: ${known.map(([value, at]) => `${value} in ${titles[at]}`).join(", ")}`;
    const isAlike = known.length === 2 && known[0][0] === known[1][0];
    const values = isAlike
      ? `${known[0][0]} in both`
      : known.map(([value, at]) => `${value} ${at ? "right" : "left"}`).join(", ");
    return html("span", { title }, `${measure} ${values}`);
  }

  #item({ size, home, sides, restsOnRoot, steps, closeUp }, number) {
    const { bench } = this;
    const [what, rest] = closeUp.words;
    const light = (isOn) => () => {
      if (!bench.model.whole) bench.light(isOn ? { inside: bench.inside(number) } : null);
    };
    const facts = [
      this.#sides(sides, "The firmest two branches that contradict each other here"),
      steps.length > 1 && counted(steps.length, "move"),
      home && `in ${home}`,
      restsOnRoot && html("b", { title: ABOUT_THE_ROOT }, "depends on a guessed root"),
    ];
    const summary = button(
      // The badges on the trees number the conflicts, or the moves where there is only one.
      bench.data.conflicts.length > 1 && html("i", { class: "badge" }, number),
      () => bench.pick(bench.picked === number ? 0 : number),
      {
        class: "conflict",
        title: `${what} ${rest}. The conflict spans ${counted(size, "taxon", "taxa")}.`,
        onpointerenter: light(true),
        onpointerleave: light(false),
      },
    );
    summary.append(
      html("span", { class: "words" }, html("b", {}, brief(what)), ` ${brief(rest)}`),
      factsLine(facts),
    );
    return html("li", {}, summary);
  }

  /** The conflict whose moves are listed: the one in close-up, or the only one. */
  get #opened() {
    return this.bench.picked || Number(this.items.length === 1 && !this.bench.model.whole);
  }

  refresh() {
    const { bench, list } = this;
    if (bench.editor?.isAhead) return; // The moves that it lists are not those on view.
    const opened = this.#opened;
    const focused = this.element.querySelector(":focus");
    this.back.hidden = !bench.model.whole;
    const showsGroups = this.showsGroups && !bench.model.whole;
    const heading = showsGroups ? bench.data.byGroup.basis : this.heading;
    this.title.textContent = bench.picked
      ? `Conflict ${bench.picked} of ${this.items.length}`
      : heading;
    this.turner.hidden = !this.groups || Boolean(bench.model.whole);
    this.turner.textContent = showsGroups ? "Conflicts" : "Groups";
    list.hidden = showsGroups;
    if (this.groups) this.groups.hidden = !showsGroups;
    this.details?.remove();
    this.items.forEach((item, at) => {
      item.firstChild.ariaExpanded = String(at + 1 === bench.picked);
    });
    if (opened) {
      const item = this.items[opened - 1];
      this.details = html(
        "div",
        { class: "details" },
        bench.picked > 0 && this.#pager(opened),
        this.#moves(opened),
      );
      item.append(this.details);
      const isOnView =
        item.offsetTop >= list.scrollTop &&
        item.offsetTop + item.offsetHeight <= list.scrollTop + list.clientHeight;
      if (!isOnView) list.scrollTop = item.offsetTop;
    }
    if (focused && !focused.offsetParent) {
      const same = this.details?.querySelector(`[aria-label="${focused.ariaLabel}"]`);
      (same ?? bench.element).focus({ preventScroll: true });
    }
  }

  #pager(conflict) {
    const { bench } = this;
    const found = bench.findings.explanations?.[conflict - 1];
    if (!found) return null;
    const pages = found.others.length + 1;
    const isLonger = bench.data.conflicts[conflict - 1].steps.length > found.fewest;
    const total = `${found.isComplete ? "" : "at least "}${found.count}${found.count > pages ? ` (${pages} shown)` : ""}`;
    let words = `Explanation ${bench.explanation + Number(!isLonger)} of ${total}`;
    if (isLonger && !bench.explanation) words = `${counted(found.fewest, "move")} would do here`;
    else if (found.count === 1)
      words = found.isComplete ? "The only shortest explanation" : "No other explanation was found";
    const turn = (label, text, change) =>
      pages > 1 &&
      button(text, () => bench.pick(conflict, (bench.explanation + change + pages) % pages), {
        "aria-label": label,
        title: label,
      });
    return html(
      "p",
      { class: "pager", title: "Other moves may turn one tree into the other just as quickly" },
      html("span", {}, words),
      turn("Previous explanation", "‹", -1),
      turn("Next explanation", "›", 1),
    );
  }

  #sorter() {
    const { measure } = this.bench.data;
    const keys = [
      [CROSSED, measure],
      [TAXA, "taxa moved"],
      [DISTANCE, "clades broken"],
    ].slice(measure ? 0 : 1);
    if (!measure && this.sortedBy === CROSSED) this.sortedBy = DISTANCE;
    const onchange = (event) => {
      this.sortedBy = Number(event.target.value);
      this.refresh();
    };
    const choices = keys.map(([value, text]) =>
      html("option", { value, selected: value === this.sortedBy }, text),
    );
    return html(
      "label",
      { class: "pager" },
      html("span", {}, "Rank by"),
      html("select", { "aria-label": "Rank moves by", onchange }, ...choices),
    );
  }

  #moves(conflict) {
    const { bench } = this;
    const { ranks, captions } = bench.picked ? bench.model.data : bench.data.conflicts[0].closeUp;
    const found = bench.findings.explanations?.[conflict - 1];
    const shared = found?.count > 1 ? found.shared[bench.explanation] : [];
    const sorter = bench.picked > 0 && ranks.length > 3 && this.#sorter();
    const sorted = ranks
      .map((rank, at) => ({
        rank,
        badge: at + 1,
        step: bench.picked ? rank[STEP] : bench.wholeStep(1, rank[STEP]),
      }))
      .sort((one, other) => other.rank[this.sortedBy] - one.rank[this.sortedBy]);
    this.steps = sorted.map(({ step }) => step);
    const item = ({ rank, badge, step }) => {
      const { node } = bench.model.path.hops[step - 1];
      const facts = [
        ranks.length > 1 &&
          this.#sides(
            rank[SIDES],
            "The firmest branch that it breaks, and the firmest that it makes",
          ),
        `breaks ${counted(rank[DISTANCE], "clade")}`,
        shared.includes(rank[STEP]) && html("b", {}, "in every explanation"),
      ];
      const move = button(html("i", { class: "badge" }, badge), () => bench.showMove(step), {
        "data-step": step,
        style: `--own: var(--c${bench.model.colour(taxonOf(node))})`,
        title: captions[rank[STEP] - 1],
        ...lighting(bench, { node, carried: true }),
      });
      move.append(
        html("span", { class: "words" }, brief(captions[rank[STEP] - 1])),
        factsLine(facts),
      );
      return html("li", {}, move);
    };
    const list = html(
      "ol",
      { class: "ranked", "aria-label": "Its moves" },
      ...sorted.slice(0, MOVES_AT_FIRST).map(item),
    );
    const more = button(`All ${sorted.length} moves`, () => {
      list.append(...sorted.slice(MOVES_AT_FIRST).map(item));
      list.children[MOVES_AT_FIRST].firstChild.focus();
      more.remove();
    });
    return html("div", {}, sorter, list, sorted.length > MOVES_AT_FIRST && more);
  }

  /** Show the next move by rank, or the one before. */
  stepThroughMoves(change) {
    const at = clamp(this.steps.indexOf(this.bench.pinnedStep) + change, 0, this.steps.length - 1);
    this.bench.showMove(this.steps[at]);
    const move = this.details.querySelector(`[data-step="${this.steps[at]}"]`);
    if (move) this.list.scrollTop = move.offsetTop - move.offsetHeight;
  }
}
