/** Around a network: the trees to light, the options, and the components pulled apart. */

import { button, html } from "./dom.js";
import { Sheet } from "./network-sheet.js";

const MOST_TREE_BUTTONS = 8;
const MOST_IN_FULL = 2;
const MOST_TAXA_IN_A_SMALL_NETWORK = 25;

function treePicker(owner) {
  const { trees } = owner.data;
  if (trees.length > MOST_TREE_BUTTONS) {
    const titles = ["None", ...trees.map(({ title }) => title)];
    const list = html(
      "select",
      { "aria-label": "Light a tree", onchange: () => owner.change({ lit: list.selectedIndex }) },
      ...titles.map((title, at) => html("option", { selected: at === owner.view.lit }, title)),
    );
    return [list];
  }
  const short = (title) => (trees.length > MOST_IN_FULL ? title.replace(/^Tree /, "") : title);
  return trees.map(({ title }, at) =>
    button(short(title), () => owner.change({ lit: owner.view.lit === at + 1 ? 0 : at + 1 }), {
      "aria-label": short(title) !== title && title,
      "data-tree": at + 1,
      title,
    }),
  );
}

/** The slider stops only where it changes something. */
function rareEdges(owner) {
  const hybrids = owner.data.whole.shapes.filter(({ role, need }) => role === "hybrid" && need);
  const counts = [...new Set(hybrids.map(({ need }) => need[0]))].sort((a, b) => a - b);
  const stops = [1, ...counts.map((count) => count + 1)];
  const words = html("output");
  const describe = (least) => {
    words.textContent = least > 1 ? `under ${least} trees` : "none";
    slider.setAttribute("aria-valuetext", words.textContent);
  };
  const slider = html("input", {
    type: "range",
    "aria-label": "Hide rare edges",
    max: counts.length,
    value: counts.filter((count) => count < owner.view.least_trees).length,
    onkeydown: (event) => event.stopPropagation(), // Or the arrows would change the step.
    oninput: () => {
      describe(stops[slider.value]);
      owner.change({ least_trees: stops[slider.value] });
    },
  });
  describe(owner.view.least_trees);
  const title = "Each reticulation keeps its commonest parent. A lit tree shows all edges.";
  return html("label", { class: "rare", title }, "Hide rare edges", slider, words);
}

export function treesRow(owner) {
  const { trees, isJoined } = owner.data;
  if (!trees.length) return null;
  return html(
    "div",
    { class: "trees" },
    html("span", {}, "Light a tree"),
    ...treePicker(owner),
    isJoined && trees.length > 2 && rareEdges(owner),
  );
}

function search(owner) {
  const plain = (text) => text.toLowerCase().replaceAll("_", " ");
  const names = owner.stage.sheet.shapes.filter(({ role, node }) => role === "name" && node);
  const count = html("output", { class: "muted" });
  let turn = 0;
  const show = (nextTurn) => {
    const wanted = plain(input.value.trim());
    const matches = names.filter(
      ({ text, title = "" }) => wanted && plain(`${text}\n${title}`).includes(wanted),
    );
    turn = nextTurn % (matches.length || 1);
    count.textContent = matches.length ? `${turn + 1} of ${matches.length}` : wanted && "none";
    owner.pin(matches[turn]);
  };
  const input = html("input", {
    type: "search",
    placeholder: "Find a taxon",
    "aria-label": "Find a taxon",
    title: "Enter goes to the next match",
    oninput: () => show(0),
    onkeydown: ({ key }) => key === "Enter" && show(turn + 1),
  });
  return html("span", { class: "finder" }, count, input);
}

export function toolsRow(owner) {
  const { data, stage, view } = owner;
  const tick = (label, checked, change) => {
    const box = html("input", { type: "checkbox", checked, onchange: () => change(box.checked) });
    return html("label", {}, box, label);
  };
  const zooms = [
    ["Zoom out", "−", 1 / 1.5],
    ["Zoom in", "+", 1.5],
    ["Fit the whole network", "Fit", 0],
  ].map(([title, text, factor]) =>
    button(text, () => stage.zoomBy(factor), { "aria-label": title, title, class: "zoom" }),
  );
  return html(
    "div",
    { class: "tools" },
    data.events.length > 0 &&
      tick("Events", view.lists_events, (lists_events) => owner.change({ lists_events })),
    data.hasLengths && tick("Branch lengths", view.lengths, (on) => owner.drawToScale(on)),
    data.folds.length > 0 &&
      tick("Fold subtrees", view.folded, (folded) => owner.change({ folded, opened: [] })),
    data.taxa > MOST_TAXA_IN_A_SMALL_NETWORK && search(owner),
    ...zooms,
    owner.shell.presentButton,
    data.shareable && button("Share and export", () => owner.share(), { class: "share" }),
  );
}

/** In a large network they are drawn only when asked for. */
export function pulledApart({ apart, taxa }) {
  if (!apart.length) return null;
  const figure = ([title, data]) => {
    const sheet = new Sheet(data, title);
    sheet.project({ x: 1.4, y: 1.1, unit: taxa < 10 ? 1.25 : 1 });
    const { part, colour } = data.shapes.find(({ role }) => role !== "strip");
    const caption = html(
      "figcaption",
      { "data-part": part, style: `color: var(--${colour})` },
      title,
    );
    return html("figure", {}, caption, sheet.element);
  };
  const figures = html("div");
  const draw = () => figures.firstChild ?? figures.append(...apart.map(figure));
  const open = taxa <= MOST_TAXA_IN_A_SMALL_NETWORK;
  if (open) draw();
  const summary = html("summary", {}, "The components, pulled apart");
  return html("details", { class: "apart", open, ontoggle: draw }, summary, figures);
}
