/** One frame of the trees: how the width is shared out, and what is drawn over what. */

import { drawStrips, nameRuns } from "./colour-strip.js";
import { clamp } from "./dom.js";
import { drawPieces } from "./forest.js";
import { drawMarks, drawScaleBar, drawSupports } from "./labels.js";
import { below, isMerged } from "./layout.js";
import { ORANGE } from "./model.js";
import { inTwoLines } from "./paint.js";
import { isLeaf, leafNode, ROOT, taxonOf } from "./path.js";
import { drawTwigs } from "./unshared.js";

export const MARGIN = 14;
const PHONE_WIDTH = 450;

/** The most branches between the root and a tip, in either tree. */
function levelsOf(model) {
  let levels = 1;
  for (const tree of [model.start, model.target ?? model.start]) {
    const depth = new Int32Array(tree.parent.length);
    for (const node of tree.shown) depth[node] = depth[tree.parent[node]] + 1;
    levels = tree.shown.reduce((most, node) => Math.max(most, depth[node]), levels);
  }
  return levels;
}

/** Sizes of type, lines and columns for rows of this height. */
export function measure(painter, model, look) {
  const { row, scale, width } = look;
  const { metrics } = model.data;
  const named = row >= metrics.thinnestNamedRow;
  const count = model.target ? 2 : 1;
  const line = clamp(row / metrics.rowsToALine, 1, metrics.thickestLine * scale);
  const isPhone = model.target && width < PHONE_WIDTH;
  let type = clamp(row * 0.9, 9, isPhone ? 11 : (model.rows < 10 ? 20 : 16) * scale);
  const levels = Math.max(levelsOf(model), look.levels ?? 1);
  let [numberWidth, nameWidth, wraps] = [0, 0, false];
  const strip =
    model.strips.length &&
    (metrics.stripWidth + metrics.stripPitch * (model.strips.length - 1)) * scale;
  const groups = model.hasGroups ? metrics.wedgeLength : 0;
  if (named) {
    painter.look = look;
    painter.font(type);
    const widthOf = (text) => painter.context.measureText(text).width;
    const texts = [model.start, model.target ?? model.start].flatMap((tree, side) => [
      ...tree.tips.map((tip) => model.tipText(tip, side ? -1 : 1)),
      ...(tree.twigs ?? []).map(({ name }) => name),
    ]);
    const longest = [...new Set(texts)]
      .sort((one, other) => other.length - one.length)
      .slice(0, 60);
    let wanted = Math.max(...longest.map(widthOf));
    const number =
      model.showsNumbers && model.hasNames ? widthOf(String(model.data.names.length)) : 0;
    // Large type gives way to the tree's branches. Small type does not, up to a share of the width.
    const level = clamp(150 / (levels + 1), 24, 38) * scale;
    const spare = (0.85 * width) / count - level * (levels + 1) - strip - groups;
    wraps = row >= 34 * scale && (wanted + number) * Math.min(1, (13 * scale) / type) > spare;
    if (wraps) wanted = Math.max(...longest.flatMap(inTwoLines).map(widthOf));
    const room = ((isPhone ? 0.5 : 0.6) * width) / count - number * Math.min(1, 13 / type);
    const shrink = Math.min(
      clamp(spare / (wanted + number), Math.min(1, (13 * scale) / type), 1),
      clamp(room / wanted, Math.min(1, 10.5 / type), 1),
    );
    numberWidth = number && number * shrink + 7;
    type *= shrink;
    nameWidth = Math.ceil(Math.min(room, wanted * shrink) * 1.02 + 1);
  }
  const isMarked = !named && model.marks.length + model.wedgesByHand.flat().length > 0;
  const marks = isMarked ? Math.min(Math.max(0.215 * width - strip, 0.16 * width), 200 * scale) : 4;
  const names = strip + (named ? numberWidth + nameWidth + 12 : marks);
  const gap = model.target
    ? clamp((named ? 0.08 : 0.13) * width, isPhone ? 22 : 40, named ? 130 : 260)
    : 0;
  // On a phone, only small trees have discs at their roots, which need a margin.
  const treeWidth = Math.min(
    (width - gap - (isPhone && model.rows >= 10 ? 12 : 36 * scale)) / count - names - groups,
    (levels + 1) * 110 * scale,
  );
  // Discs leave room for the supports between them, unless they would then be too small to read.
  const [roomy, tight] = [levels + 1, levels].map((parts) => (0.45 * treeWidth) / parts);
  const disc = Math.min(row * 0.42, clamp(9 * scale, roomy, tight), 15 * scale);
  const inset = (width - gap - count * (names + groups + treeWidth)) / 2;
  const numbered =
    model.showsNumbers && disc >= metrics.smallestNumberedDisc && !model.view.lengths;
  const sizes = {
    named,
    levels,
    isMarked,
    wraps,
    groups,
    type,
    line,
    numberWidth,
    nameWidth,
    names,
    strip,
    treeWidth,
    inset,
  };
  return { ...look, ...sizes, liftShift: metrics.liftShift * scale, disc: numbered ? disc : 0 };
}

/** Where one tree goes: on the left with its tips to the right, or mirrored. */
export function sideOf(tree, toward, look, top, lift, faces) {
  const rootX = toward > 0 ? look.inset : look.width - look.inset;
  const tipX = rootX + toward * (look.treeWidth + look.groups);
  const shift = (node) => (tree.flying?.has(node) ? lift * look.liftShift : 0);
  return {
    tree,
    toward,
    faces,
    rootX,
    tipX,
    shift,
    namesX: tipX + toward * (look.names - look.strip),
    edgeX: tipX + toward * look.names,
    px: (node) => rootX + toward * tree.x[node] * look.treeWidth + shift(node),
    py: (node) => top + (tree.y[node] + 0.5) * look.row,
  };
}

/**
 * `lit` is what the viewer points at, or null: a `{node}`, perhaps with the subtree that it has
 * `carried`, or on one `side` only; some `{colours}`; some `{tips}`, perhaps as `{classes}` of a `{strip}`; or a
 * conflict, by the inner nodes `{inside}` it. The right tree stands still,
 * so with `isLeftOnly` it is left as it was.
 */
export function drawFrame(painter, model, sides, { time, lift, lit, isLeftOnly }) {
  const [left, right] = sides;
  const { flying } = left.tree;
  const { look } = painter;
  const drawn = isLeftOnly ? [left] : sides;
  const grounded = (nodes) => (flying ? nodes.filter((node) => !flying.has(node)) : nodes);
  const strength = lit?.colours || lit?.classes ? 0.25 : lit?.inside ? 0.45 : 1;

  if (model.apart) drawPieces(painter, model, sides);
  if (right) {
    const alpha = strength * (look.named ? 0.5 : 0.4);
    painter.connectors(left, right, left.tree.tips, { alpha });
  }
  const isLit = (side) => lit?.node && side === (sides[lit.side] ?? side);
  for (const side of drawn.filter(isLit)) glow(painter, model, side, sides, lit);
  for (const side of drawn) {
    const only = side === left ? grounded : (nodes) => nodes;
    const alpha = side === left ? strength * (1 - 0.35 * lift) : strength;
    const branches = side === left ? model.branchesAt(time) : !model.apart && model.branches[1];
    if (side.tree.twigs) drawTwigs(painter, model, side);
    if (lit?.tips) lightTips(painter, side, side === left && right, lit.tips);
    drawStrips(painter, model, side, only(side.tree.tips), lit);
    painter.branches(side, only(side.tree.shown), { alpha });
    painter.tips(side, only(side.tree.tips), alpha);
    painter.nodes(side, only(markedNodes(side.tree, look)));
    if (lit?.inside) lightConflict(painter, side, lit.inside);
    side.supports = branches && look.named ? drawSupports(painter, model, side, branches) : [];
    side.marks = look.isMarked ? drawMarks(painter, model, side) : [];
    if (branches && side.tree.unit) drawScaleBar(painter, model, side);
    if (lit?.colours) lightColours(painter, model, side, lit.colours);
    if (isLit(side)) point(painter, model, side, lit);
  }
  if (model.strips.length && right && !look.named) nameRuns(painter, model, left, right);
  if (flying) painter.tinted(model.highlight, () => drawFlight(painter, model, left, right, lift));
}

/** The nodes that may have a disc or a dot. With discs, each label of a polytomy has one. */
export function markedNodes(tree, look) {
  const hasLabels = look.disc && (tree.atRest ?? tree).polytomies.size;
  return [
    ROOT,
    ...tree.shown,
    ...(hasLabels ? tree.nodes.filter((node) => isMerged(tree, node)) : []),
  ];
}

/** The first and the last of these tips' rows, in pixels. */
function span(side, tips) {
  const rows = tips.map(side.py);
  return [Math.min(...rows), Math.max(...rows)];
}

function drawFlight(painter, model, side, right, lift) {
  const { look } = painter;
  const { flying, mover } = side.tree;
  const tips = side.tree.tips.filter((tip) => flying.has(tip));
  const colour = painter.colour(taxonOf(mover));
  const pad = Math.max(look.row / 2, 5);
  const [first, last] = span(side, tips);
  const [top, bottom] = [first - pad, last + pad];
  const x = side.px(side.tree.branch[mover]) - look.disc - 6;
  const end = side.edgeX + side.shift(mover);
  if (right)
    painter.connectors(side, right, tips, {
      width: look.named ? 2 : 1,
      alpha: lift * (tips.length > 30 ? 0.3 : 1),
    });
  painter.patch(x, top, end - x, bottom - top, look.paper, 0.93 * lift, colour);
  painter.branches(side, flying, { width: look.line + lift });
  painter.tips(side, tips);
  painter.nodes(side, flying);
  for (const node of look.named ? side.tree.resolving : []) painter.diamond(side, node, lift);
  drawStrips(painter, model, side, tips);
  if (!look.named) painter.callout(side, model.tipOf(taxonOf(mover)));
}

/** Under the tree: a halo on the lit node's clade, or the subtree that it has `carried`. */
function glow(painter, model, side, [left, right], { node, carried }) {
  const { look } = painter;
  const top = carried ? side.tree.branch[node] : node;
  const clade = below(side.tree, top);
  const tips = side.tree.tips.filter((tip) => clade.has(tip));
  if (!isLeaf(node)) clade.delete(node);
  const [first, last] = span(side, tips);
  const height = clamp(look.row, 2, 30 * look.scale);
  painter.tinted(model.highlight, () => {
    painter.branches(side, clade, { width: look.line + 6, alpha: look.named ? 0.2 : 0.8 });
    const [width, colour] = [side.edgeX - side.tipX, painter.colour(taxonOf(node))];
    painter.patch(side.tipX, first - height / 2, width, last - first + height, colour, 0.16);
    if (right && side === left) painter.connectors(left, right, tips, { width: 2.2, alpha: 0.9 });
  });
}

/** Over the tree: a ring on the lit node, and its name if the rows have none. */
function point(painter, model, side, lit) {
  const { look } = painter;
  const { tree } = side;
  const node = isMerged(tree, lit.node) ? lit.node : tree.drawnAs[lit.node];
  const radius = isLeaf(node) ? 4.5 : Math.max(look.disc + 3, 6);
  if (!model.apart) painter.ring(...painter.nodePlace(side, node), radius, look.ink);
  const tip = lit.carried ? tree.drawnAs[leafNode(taxonOf(lit.node))] : node;
  if (look.named || !(isLeaf(tip) || tree.folded.has(tip))) return;
  painter.tinted(model.highlight, () => painter.callout(side, tip));
}

/** A band behind each of these tips, and their connectors if there is a tree to face. */
function lightTips(painter, side, facing, wanted) {
  const { context, look } = painter;
  const drawn = new Set([...wanted].map((node) => side.tree.drawnAs[node]));
  const tips = side.tree.tips.filter((tip) => drawn.has(tip));
  const height = Math.max(look.row, 1.5);
  context.globalAlpha = 0.2;
  context.fillStyle = look.colours[ORANGE];
  context.beginPath();
  for (const tip of tips) {
    context.rect(side.px(tip), side.py(tip) - height / 2, side.namesX - side.px(tip), height);
  }
  context.fill();
  context.globalAlpha = 1;
  if (facing) painter.connectors(side, facing, tips, { width: 1.6, alpha: 0.9 });
}

function lightColours(painter, model, side, colours) {
  const matches = (node) => colours.includes(model.colour(side.tree.path[node]));
  painter.branches(side, side.tree.shown.filter(matches), { width: painter.look.line + 1 });
  painter.tips(side, side.tree.tips.filter(matches));
  painter.nodes(side, side.tree.shown.filter(matches));
}

/** A conflict's branches, and a band behind the rows that it spans. */
function lightConflict(painter, side, inside) {
  const { look } = painter;
  const { tree } = side;
  const branches = tree.shown.filter((node) => inside.has(tree.parentInVector[node]));
  const clade = below(
    tree,
    tree.nodes.find((node) => inside.has(node)),
  );
  const tips = tree.tips.filter((tip) => clade.has(tip));
  const pad = Math.max(look.row / 2, 4);
  const [top, bottom] = [side.py(tips[0]) - pad, side.py(tips.at(-1)) + pad];
  const width = look.width / 2 - side.rootX;
  painter.patch(side.rootX, top, width, bottom - top, look.colours[ORANGE], 0.12);
  painter.tinted(ORANGE, () => painter.branches(side, branches, { width: look.line + 2.1 }));
}
