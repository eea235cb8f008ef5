/**
 * Writing on the trees: supports, the scale bar, and the few names that an overview has room for.
 * `phylovec_core/draw/comparison/branch_labels.py` is the twin of the first two.
 */

import { leafNode } from "./path.js";

const MARK_HEIGHT = 15;
const MOST_MARKS = 40;

/** Each above its branch. Where they would collide, the lower gives way. Returns those drawn. */
export function drawSupports(painter, model, side, { supports, clashing }) {
  const { context, look } = painter;
  const size = model.data.metrics.supportType * look.scale * (look.row > 30 ? 1.25 : 1);
  const isWanted = (node) => model.view.supports || clashing.has(node);
  const wanted = side.tree.shown
    .filter((node) => supports.has(node) && isWanted(node) && painter.onView(side.py(node)))
    .sort((one, other) => {
      const byClash = Number(clashing.has(other)) - Number(clashing.has(one));
      return byClash || supports.get(other) - supports.get(one);
    });
  const drawn = [];
  context.textAlign = side.toward > 0 ? "right" : "left";
  context.lineWidth = 3;
  context.strokeStyle = look.paper;
  for (const node of wanted) {
    const text = String(Math.round(supports.get(node)));
    const x = side.px(node) - side.toward * ((look.disc || 2) + 2);
    const [y, width] = [side.py(node) - 0.65 * size, 0.6 * size * text.length + 2];
    const middle = x - (side.toward * width) / 2;
    const collides = (other) =>
      Math.abs(other.y - y) < size && Math.abs(other.middle - middle) < (other.width + width) / 2;
    if (drawn.some(collides)) continue;
    drawn.push({ text, y, middle, width });
    painter.font(size, clashing.has(node) ? 700 : 400);
    context.fillStyle = clashing.has(node) ? look.ink : look.muted;
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
  }
  return drawn;
}

/** The largest of 1, 2 and 5 times a power of ten that is at most this. */
function roundLength(most) {
  const power = Math.floor(Math.log10(most));
  return [5, 2, 1].map((digit) => Number(`${digit}e${power}`)).find((length) => length <= most);
}

export function drawScaleBar(painter, model, side) {
  const { context, look } = painter;
  const length = roundLength(model.data.metrics.scaleBar / side.tree.unit);
  const [width, y] = [side.toward * length * side.tree.unit * look.treeWidth, look.height - 7];
  painter.patch(side.rootX, y - 7, width + 55 * side.toward, 14, look.paper, 0.9);
  painter.font(11 * look.scale);
  context.fillStyle = look.ink;
  context.fillRect(side.rootX, y - 0.75, width, 1.5);
  context.fillStyle = look.muted;
  context.textAlign = side.toward > 0 ? "left" : "right";
  context.fillText(String(length), side.rootX + width + 5 * side.toward, y);
}

/**
 * Where rows are too thin for names, name the clades that were folded by hand, and then the
 * `model.marks` that fit, the first ones first. A mark has a `taxon`, and a `badge` to put before its
 * name. Returns the marks drawn, each with its `y`.
 */
export function drawMarks(painter, model, side) {
  const { context, look } = painter;
  const [height, drawn] = [MARK_HEIGHT * look.scale, []];
  context.textAlign = side.toward > 0 ? "left" : "right";
  const wedges = model.wedgesByHand[side.toward > 0 ? 0 : 1];
  const byHand = wedges.map((node) => ({ taxon: side.tree.path[node] }));
  for (const mark of [...byHand, ...model.marks.slice(0, MOST_MARKS)]) {
    const tip = side.tree.drawnAs[leafNode(mark.taxon)];
    const y = side.py(tip);
    if (!painter.onView(y) || drawn.some((other) => Math.abs(other.y - y) < height)) continue;
    drawn.push({ ...mark, y });
    let x = side.tipX + 5 * side.toward;
    if (mark.badge) {
      painter.font(10.5 * look.scale, 700);
      const badge = context.measureText(mark.badge).width + 7;
      painter.patch(x, y - height / 2 + 1, badge * side.toward, height - 2, look.ink, 0.85);
      context.fillStyle = look.paper;
      context.fillText(mark.badge, x + 3.5 * side.toward, y + 0.5);
      x += (badge + 3) * side.toward;
    }
    painter.font(12 * look.scale, mark.badge ? 400 : 700);
    const [text, width] = painter.fit(
      model.tipText(tip, side.toward),
      Math.abs(side.namesX - x) - 2,
    );
    context.fillStyle = painter.colour(side.tree.path[tip]);
    context.fillText(text, x, y);
    x += (width + 3) * side.toward;
    context.globalAlpha = 0.3;
    if (side.toward * (side.namesX - x) > 0) context.fillRect(x, y, side.namesX - x, 1);
    context.globalAlpha = 1;
  }
  return drawn.filter((mark) => mark.badge);
}
