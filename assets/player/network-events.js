// @ts-check
/** The list of a network's events beside its picture, and what belongs to each in the picture. */

import { button, html } from "./dom.js";

/**
 * @typedef {import("./network-types.js").EventData} EventData
 * @typedef {import("./network-types.js").ShapeData} ShapeData
 */

/** @param {EventData[]} events @param {(number: number) => void} pick counts from 1 */
export function eventList(events, pick) {
  const items = events.map(({ tag, colour, recipient, donors }, at) => {
    const item = button("", () => pick(at + 1), {
      "data-event": at + 1,
      style: `--own: var(--${colour})`,
    });
    const sources = donors.map(({ share, source }) =>
      html("span", {}, share && html("b", {}, `${share} `), `${share ? "from" : "From"} ${source}`),
    );
    item.append(html("span", {}, html("i", {}, tag), " ", html("b", {}, recipient)), ...sources);
    return item;
  });
  const heading = html("p", { class: "muted" }, "Who received from whom");
  return html("div", { class: "events", role: "group", "aria-label": "Events" }, heading, ...items);
}

/** @param {string} edge @returns {number[]} */
export const endsOf = (edge) => edge.split(">").map(Number);

/**
 * The shapes of an event: its edges, and what lies below its donors, less other events' dashed edges.
 * @template {ShapeData} Shape @param {EventData} event @param {Shape[]} shapes
 */
export function shapesOfEvent({ node: hybrid, donors }, shapes) {
  /** @type {Map<number, number[]>} */
  const children = new Map();
  for (const [parent, child] of shapes.flatMap(({ edge }) => (edge ? [endsOf(edge)] : []))) {
    children.set(parent, [...(children.get(parent) ?? []), child]);
  }
  const inside = new Set(donors.map(({ parent }) => parent));
  for (const node of inside) for (const child of children.get(node) ?? []) inside.add(child);
  return shapes.filter(({ edge, node, fold, role, style }) => {
    if (!edge) return inside.has(fold ?? Number(node));
    const [parent, child] = endsOf(edge);
    return child === hybrid || (inside.has(parent) && role !== "note" && style !== "dashed");
  });
}
