/**
 * The views of a tree set. The map and the topologies come from `draw/sets/views.py`: a click there
 * sends `{ dot }` or `{ tree }`, and the page answers with new data.
 */

import { stripLegends } from "./colour-strip.js";
import { html } from "./dom.js";
import { ReferenceView } from "./set-reference.js";
import { row } from "./set-rows.js";
import { spotted } from "./set-spots.js";

const SMALLEST_CARD_ZOOM = 0.75;

/** The map, on which the `chosen` dots are ringed. */
class TreeMap {
  constructor(data, send) {
    const { scroller, spots, readout } = spotted(data, (dot) => send({ dot }));
    for (const [at, spot] of spots.entries()) {
      spot.setAttribute("aria-pressed", data.chosen.includes(at));
    }
    this.element = html("div", { class: "tree-set" }, scroller, readout);
  }
}

class Topologies {
  constructor(data, send) {
    const rows = data.rows.map((one) => row(one, (tree) => send({ tree })));
    this.element = html(
      "div",
      { class: "tree-set topologies" },
      stripLegends(data.strips),
      ...rows,
    );
    this.element.style.setProperty("--card", `${SMALLEST_CARD_ZOOM * data.widest}px`);
  }
}

export const TREE_SET_VIEWS = {
  reference: ReferenceView,
  treeMap: TreeMap,
  topologies: Topologies,
};
