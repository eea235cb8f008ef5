/**
 * The strips of colours beside the tips, from a table of taxa.
 *
 * A tip's cell in a strip is a list of [class, share of its height], the commonest first.
 */

import { html } from "./dom.js";

const LABEL_HEIGHT = 14;

/** The cell of a tip that holds these taxa. Python's `Strip.cell` is its twin. */
export function cellOf(model, strip, taxa) {
  const counts = new Map();
  let total = 0;
  for (const taxon of taxa) {
    total += model.sizeOf(taxon);
    for (const [index, share] of model.data.cells[strip][taxon - 1]) {
      counts.set(index, (counts.get(index) ?? 0) + share * model.sizeOf(taxon));
    }
  }
  const commonest = [...counts].sort((one, other) => other[1] - one[1]);
  const bands = commonest.slice(0, model.data.metrics.mostBandsInACell);
  return bands.map(([index, count]) => [index, count / total]);
}

/** Neighbouring tips of one class, as {index, top, bottom}. Thin rows show only their commonest. */
function runsOf(model, side, strip, tips, look) {
  const [runs, row] = [[], look.row * side.tree.stretch];
  for (const tip of tips) {
    const cell = model.cellsOf(side.tree, tip)[strip];
    let top = side.py(tip) - row / 2;
    for (const [index, share] of row < 6 && cell.length ? [[cell[0][0], 1]] : cell) {
      const [last, bottom] = [runs.at(-1), top + share * row];
      if (last?.index === index && Math.abs(last.bottom - top) < 0.1) last.bottom = bottom;
      else runs.push({ index, top, bottom });
      top = bottom;
    }
  }
  return runs;
}

/** If some `classes` of one `strip` are lit, its other classes recede. */
export function drawStrips(painter, model, side, tips, lit) {
  const { context, look } = painter;
  const { stripWidth, stripPitch } = model.data.metrics;
  const shift = side.shift(tips[0]); // They are all in flight, or none is.
  const width = side.toward * stripWidth * look.scale;
  model.strips.forEach(({ classes }, strip) => {
    const x = side.namesX + shift + side.toward * strip * stripPitch * look.scale;
    for (const { index, top, bottom } of runsOf(model, side, strip, tips, look)) {
      if (!painter.onView(top, bottom)) continue;
      const gap = bottom - top > 4 ? 0.5 : 0;
      const recedes = lit?.classes && lit.strip === strip && !lit.classes.includes(index);
      context.globalAlpha = recedes ? 0.15 : 1;
      context.fillStyle = classes[index][1];
      context.fillRect(x, top + gap, width, bottom - top - 2 * gap);
    }
  });
  context.globalAlpha = 1;
}

/** Where rows are too thin for names, the first strip's longest runs are named between the trees. */
export function nameRuns(painter, model, left, right) {
  const { context, look } = painter;
  const height = LABEL_HEIGHT * look.scale;
  const [middle, room] = [(left.edgeX + right.edgeX) / 2, right.edgeX - left.edgeX];
  right.runs ??= runsOf(model, right, 0, right.tree.tips, look)
    .map((run) => ({
      ...run,
      top: Math.max(run.top, 0),
      bottom: Math.min(run.bottom, look.height),
    }))
    .filter(({ top, bottom }) => bottom - top >= Math.max(height / 3, 2 * look.row))
    .sort((one, other) => other.bottom - other.top - (one.bottom - one.top));
  const named = [];
  painter.font(11 * look.scale, 600);
  context.textAlign = "center";
  for (const { index, top, bottom } of right.runs) {
    const y = (top + bottom) / 2;
    if (named.some((other) => other.index === index || Math.abs(other.y - y) < height)) continue;
    named.push({ index, y });
    const [words, colour] = model.strips[0].classes[index];
    const [text, width] = painter.fit(words, room - 10);
    const x = Math.max(middle, right.edgeX - width / 2 - 4);
    painter.patch(x - width / 2 - 4, y - height / 2, width + 8, height, look.paper, 0.92, colour);
    context.fillStyle = look.ink;
    context.fillText(text, x, y + 0.5);
  }
}

/** A legend for each strip, or null. `attributes` gives an item more of them, from its classes. */
export function stripLegends(strips, attributes = () => ({})) {
  const legendOf = ({ title, legend }, strip) => {
    const item = ({ text, colour, classes }) =>
      html(
        "li",
        { title: text, ...attributes(strip, classes) },
        html("i", { class: "block", style: `background: ${colour}` }),
        text,
      );
    const heading = html("li", { class: "muted" }, `${title}:`);
    return html("ul", { class: "strip-legend" }, heading, ...legend.map(item));
  };
  return strips?.length ? html("div", { class: "strip-legends" }, ...strips.map(legendOf)) : null;
}
