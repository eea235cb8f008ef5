/** Around the trees: the options, the legend, the list of moves and the key to the numbers. */

import { button, html } from "./dom.js";

function toggle(label, title, checked, onChange) {
  const input = html("input", {
    type: "checkbox",
    checked,
    onchange: () => onChange(input.checked),
  });
  return html("label", { title }, input, label);
}

export function options(player) {
  const { model, stage } = player;
  const viewToggle = (label, title, key) =>
    toggle(label, title, model.view[key], (value) =>
      player.change({ [key]: value, opened: key === "folded" ? [] : model.view.opened }),
    );
  const isLarge = model.data.names.length > 25;
  const zoom = (label, text, factor) =>
    button(text, () => stage.zoomBy(factor), { "aria-label": label, title: label });
  return html(
    "div",
    { class: "options" },
    viewToggle("Untangle", "Turn nodes so that few connectors cross", "untangled"),
    model.hasLengths && viewToggle("Branch lengths", "Draw branches to scale", "lengths"),
    model.data.folds.length > 0 &&
      viewToggle("Differences only", "Fold the subtrees that both trees share", "folded"),
    isLarge &&
      toggle("Follow", "Keep the moving subtree on view", true, (value) => {
        stage.follows = value;
      }),
    html("span", { class: "gap" }),
    isLarge && search(player),
    isLarge && zoom("Zoom out", "−", 1 / 1.6),
    isLarge && zoom("Zoom in", "+", 1.6),
    isLarge && zoom("Fit the whole trees", "Fit", 0),
    player.shell.presentButton,
    player.data.shareable && button("Share and export", () => player.share(), { class: "share" }),
  );
}

function search(player) {
  const plain = (text) => text.toLowerCase().replaceAll("_", " ");
  const names = player.model.data.names.map(plain);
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
    player.pin(found.length ? 2 * found[turn % found.length] + 1 : null);
  };
  const input = html("input", {
    type: "search",
    placeholder: "Find a taxon",
    "aria-label": "Find a taxon",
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
function lighting(player, lit) {
  const [on, off] = [() => player.light(lit), () => player.light(null)];
  return { onpointerenter: on, onfocus: on, onpointerleave: off, onblur: off };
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
  const colours = model.data.legend.map((text, colour) => {
    const attributes = { tabindex: 0, style: `color: var(--c${colour})`, title: text };
    const swatch = html("i", { class: "swatch" });
    return html("li", { ...attributes, ...lighting(player, { colour }) }, swatch, text);
  });
  const sign = (kind, mark, text) => html("li", {}, html("i", { class: kind }, mark), text);
  return html(
    "div",
    { class: "legend" },
    html("ul", {}, html("li", { class: "muted" }, "Pieces that both trees share:"), ...colours),
    html(
      "ul",
      { class: "muted" },
      sign("sign", "3", "inner node that stays"),
      model.steps > 0 && sign("sign filled", "3", "inner node that moves"),
      sign("sign underlined", "3", "leaf"),
      sign("sign banded", "", "one taxon’s path to its leaf (its LTS)"),
      model.steps > 0 && sign("dashes", "", "branch that is cut"),
      model.added.some((nodes) => nodes.size) && sign("diamond", "", "added to resolve a polytomy"),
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
  return lazyList(`The moves (${model.steps})`, "moves", model.steps <= 300, () =>
    model.data.captions.map((caption, index) => {
      const { node } = model.path.hops[index];
      const item = button(`${index + 1}. ${caption}`, () => player.replay(index + 1), {
        style: `border-color: var(--c${model.colour(node >> 1)})`,
        "data-step": index + 1,
        ...lighting(player, { node }),
      });
      return html("li", {}, item);
    }),
  );
}

export function key(player) {
  const { names } = player.model.data;
  const list = lazyList("Key: from numbers to names", "key", names.length <= 300, () =>
    names.map((name, index) => {
      const node = 2 * index + 3;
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
