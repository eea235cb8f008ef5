/**
 * The taxa that only one tree has, as grey twigs.
 * `phylovec_core/draw/comparison/unshared.py` is its twin.
 */

import { mix } from "./dom.js";
import { isMerged, placeHidden } from "./layout.js";
import { ROOT } from "./path.js";

/**
 * The layout with a row for each of the `twigs`, [host, name], whose host is on view. Their places
 * follow the nodes' in x and y, so they glide with them.
 */
export function withTwigs(tree, twigs) {
  const first = tree.x.length;
  const [x, y] = [tree.x, tree.y].map((old) => Float64Array.from([...old, ...twigs.map(() => 0)]));
  const onHost = new Map();
  twigs.forEach(([node, name], at) => {
    const host = isMerged(tree, node) ? tree.drawnAs[node] : node;
    onHost.set(host, [...(onHost.get(host) ?? []), { node: first + at, host, name }]);
  });
  const tips = new Set(tree.tips);
  let row = 0;
  for (const node of tree.shown) {
    onHost.get(node)?.forEach((twig, at, own) => {
      x[twig.node] = mix(x[tree.parent[node]], x[node], (at + 1) / (own.length + 1));
      y[twig.node] = row++;
    });
    if (tips.has(node)) y[node] = row++;
  }
  for (const node of [...tree.shown].reverse()) {
    const children = tree.children[node];
    if (children) y[node] = children.reduce((sum, child) => sum + y[child], 0) / children.length;
  }
  y[ROOT] = y[tree.shown[0]];
  return placeHidden({
    ...tree,
    x,
    y,
    twigs: tree.shown.flatMap((node) => onHost.get(node) ?? []),
  });
}

export function drawTwigs(painter, model, side) {
  const { context, look } = painter;
  const { px, py, toward } = side;
  context.globalAlpha = model.data.metrics.twigOpacity;
  context.strokeStyle = context.fillStyle = look.muted;
  context.lineWidth = 1;
  context.textAlign = toward > 0 ? "left" : "right";
  painter.font(look.type, "italic 400");
  context.beginPath();
  for (const { node, host, name } of side.tree.twigs) {
    if (!painter.onView(py(node), py(host))) continue;
    context.moveTo(px(node), py(host));
    context.lineTo(px(node), py(node));
    context.lineTo(side.tipX, py(node));
    if (!look.named) continue;
    const x = side.tipX + toward * (look.numberWidth + 6);
    context.fillText(painter.fit(name, look.nameWidth)[0], x, py(node));
  }
  context.stroke();
  context.globalAlpha = 1;
}
