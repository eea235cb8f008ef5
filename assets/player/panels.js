/** Around the trees: the options, the legend, the list of moves and the key to the numbers. */

import { stripLegends } from "./colour-strip.js";
import { button, html } from "./dom.js";
import { leafNode, taxonOf } from "./path.js";

const MOST_LISTED_AT_FIRST = 40;

const isLarge = (model) => model.data.names.length > 25;

function toggle(label, title, checked, onChange) {
  const input = html("input", {
    type: "checkbox",
    checked,
    onchange: () => onChange(input.checked),
  });
  return html("label", { title }, input, label);
}

/** A switch of the view. `data.switches` has its words. */
function viewToggle(player, key, isOn = player.model.view[key]) {
  return toggle(...player.data.switches[key], isOn, (value) => {
    const undone = { folded: { opened: [] }, untangled: { turned_a: [], turned_b: [] } }[key];
    player.change({ [key]: value, ...undone });
  });
}

/** The switches that these trees give something to do, in a menu. */
function displayMenu(player) {
  const { model, stage } = player;
  const follow = (value) => {
    stage.follows = value;
  };
  const switches = html(
    "div",
    {},
    model.hasLengths && viewToggle(player, "lengths"),
    model.branches.some(({ supports }) => supports.size) && viewToggle(player, "supports"),
    model.foldNames.size > 0 && viewToggle(player, "folded"),
    model.data.twigs && viewToggle(player, "unshared"),
    model.tableLeads && viewToggle(player, "piece_colours", model.coloursPieces),
    viewToggle(player, "numbers", model.showsNumbers),
    viewToggle(player, "untangled"),
    isLarge(model) &&
      toggle("Zoom to each move", "Stay close to the moving subtree", stage.follows, follow),
    model.steps > 0 && html("label", { class: "speed" }, "Speed", player.transport.speed),
  );
  const onkeydown = (event) => {
    if (event.key !== "Escape" || !menu.open) return;
    event.preventDefault();
    menu.open = false;
    menu.firstChild.focus();
  };
  const menu = html(
    "details",
    { class: "display", onkeydown },
    html("summary", {}, "Display"),
    switches,
  );
  return menu;
}

export function options(player) {
  return html(
    "div",
    { class: "options" },
    player.model.steps > 0 && player.cutter.button,
    player.model.steps > 0 && player.editor?.tryButton,
    html("span", { class: "gap" }),
    displayMenu(player),
    player.shell.presentButton,
    player.data.isLive && button("Share and export", () => player.share(), { class: "share" }),
  );
}

const sign = (kind, mark, text) => html("li", {}, html("i", { class: kind }, mark), text);

/** One line that says what the vectors are. In the app, it leads on to the lesson. */
export function keyToTheVectors({ model, data }) {
  const lesson = { href: "learn?lesson=encode", target: "_blank" };
  return html(
    "ul",
    { class: "muted" },
    html("li", {}, "Each tree as a vector:"),
    sign("sign underlined", "3", model.hasGroups ? "taxon or clade" : "taxon"),
    sign("sign", "3", "inner node"),
    model.steps > 0 && sign("sign filled", "3", "node that moves"),
    data.isLive && html("li", { class: "lesson" }, html("a", lesson, "Learn how")),
  );
}

/** Search and zoom, for trees that need them. */
export function finder(player) {
  const zoom = (label, text, factor) =>
    button(text, () => player.stage.zoomBy(factor), { "aria-label": label, title: label });
  if (!isLarge(player.model)) return [];
  return [
    search(player),
    zoom("Zoom out", "−", 1 / 1.6),
    zoom("Zoom in", "+", 1.6),
    zoom("Fit the whole trees", "Fit", 0),
  ];
}

function search(player) {
  const plain = (text) => text.toLowerCase().replaceAll("_", " ");
  const { model } = player;
  const { about } = model.data;
  const names = model.data.names.map((name, at) => plain(`${name}\n${about?.[at] ?? ""}`));
  const label = about ? "Find a taxon or group" : "Find a taxon";
  const count = html("output", { class: "muted" });
  let turn = 0;
  const find = () => {
    const wanted = plain(input.value.trim());
    const found = wanted
      ? names.flatMap((name, at) => (name.includes(wanted) ? [at + 1] : []))
      : [];
    count.textContent = found.length
      ? `${(turn % found.length) + 1} of ${found.length}`
      : wanted && "none";
    player.pin(found.length ? leafNode(found[turn % found.length]) : null, found.map(leafNode));
  };
  const input = html("input", {
    type: "search",
    placeholder: about ? "Taxon or group" : label,
    "aria-label": label,
    title: "Enter goes to the next match",
    oninput: () => {
      turn = 0;
      find();
    },
    onkeydown: (event) => {
      if (event.key !== "Enter") return;
      turn += 1;
      find();
    },
  });
  return html("span", { class: "search" }, count, input);
}

/** Attributes that light something while the pointer or the keyboard is on an element. */
export function lighting(player, lit) {
  const [on, off] = [() => player.light(lit), () => player.light(null)];
  return { onpointerenter: on, onfocus: on, onpointerleave: off, onblur: off };
}

/** They stand right under the trees, since the strips' colours say nothing without them. */
export function legendsOfTheStrips(player) {
  const { model } = player;
  const lightsItsTips = (strip, classes) => {
    const has = (cell) => cell.some(([index]) => classes.includes(index));
    const leaves = model.data.cells[strip].flatMap((cell, at) =>
      has(cell) ? leafNode(at + 1) : [],
    );
    return { tabindex: 0, ...lighting(player, { tips: new Set(leaves), strip, classes }) };
  };
  const onView = model.strips.map((strip, at) => {
    const isOnView = ({ classes }) => classes.some((index) => model.classesOnView[at].has(index));
    return { ...strip, legend: strip.legend.filter(isOnView) };
  });
  return stripLegends(onView, lightsItsTips);
}

export function legend(player) {
  const { model } = player;
  if (!model.data.aligned) {
    return html(
      "p",
      { class: "legend muted" },
      "A branch has the colour of the taxon whose path it is on. Leaves are underlined, and a grey band is one LTS with its leaf.",
    );
  }
  const keys = model.data.legend.map(({ text, colours }) => {
    const inColour = (colour) => `color: var(--c${colour})`;
    const attributes = {
      tabindex: 0,
      style: colours.length === 1 && inColour(colours[0]),
      title: text,
    };
    const swatches = colours.map((one) => html("i", { class: "swatch", style: inColour(one) }));
    return html("li", { ...attributes, ...lighting(player, { colours }) }, ...swatches, text);
  });
  const hasClash = ({ supports, clashing }) => [...clashing].some((node) => supports.has(node));
  const [inA, inB] = model.data.unresolved ?? [[], []];
  const needsBranches = model.data.resolving?.some(([, needed]) => needed.length);
  return html(
    "div",
    { class: "legend" },
    model.coloursPieces &&
      html("ul", {}, html("li", { class: "muted" }, "Pieces that both trees share:"), ...keys),
    html(
      "ul",
      { class: "muted" },
      model.steps > 0 && sign("dashes", "", "branch that a move cuts"),
      model.branches.some(hasClash) && sign("support", "95", "support of a contradicted branch"),
      inA.length + inB.length > 0 && sign("hollow", "◁", "a clade only in the other tree"),
      needsBranches && sign("diamond", "", "resolves a polytomy during a move"),
      model.data.twigs && sign("twig", "", "only in this tree, and not counted"),
    ),
  );
}

/** A list that is built when first opened, since it may have thousands of items. */
function lazyList(title, className, open, items) {
  const list = html("ol", { class: className });
  const build = () => {
    if (details.open && !list.children.length) list.append(...items());
  };
  const details = html("details", { open, ontoggle: build }, html("summary", {}, title), list);
  build();
  return details;
}

export function moveList(player) {
  const { model } = player;
  return lazyList(`The moves (${model.steps})`, "moves", model.steps <= MOST_LISTED_AT_FIRST, () =>
    model.data.captions.map((caption, index) => {
      const { node } = model.path.hops[index];
      const item = button(`${index + 1}. ${caption}`, () => player.replay(index + 1), {
        style: `border-color: var(--c${model.colour(taxonOf(node))})`,
        "data-step": index + 1,
        ...lighting(player, { node }),
      });
      return html("li", {}, item);
    }),
  );
}

export function key(player) {
  const { names } = player.model.data;
  const list = lazyList(
    "Key: from numbers to names",
    "key",
    names.length <= MOST_LISTED_AT_FIRST,
    () =>
      names.map((name, index) => {
        const node = leafNode(index + 1);
        const attributes = {
          style: `color: var(--c${player.model.colour(index + 1)})`,
          "data-node": node,
          onclick: () => player.pin(node),
        };
        return html(
          "li",
          { ...attributes, ...lighting(player, { node }) },
          html("b", {}, index + 1),
          " ",
          name,
        );
      }),
  );
  const longest = names.reduce((most, name) => Math.max(most, name.length), 0);
  list.style.setProperty("--name", `${longest + 5}ch`);
  return list;
}
