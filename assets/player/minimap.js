/** The whole of Tree A in small, with one conflict lit. */

import { button, svg } from "./dom.js";
import { below, layOut } from "./layout.js";

export function minimap(whole, inside, onClick) {
  const tree = layOut(whole.start.nodes, whole.up[0], null, new Set(), whole.branches[0]);
  const y = (node) => (100 * (tree.y[node] + 0.5)) / tree.tips.length;
  const outline = (nodes) =>
    nodes
      .map((node) => {
        const parent = tree.parent[node];
        return `M${100 * tree.x[parent]} ${y(parent)}V${y(node)}H${100 * tree.x[node]}`;
      })
      .join("");
  const clade = below(
    tree,
    tree.nodes.find((node) => inside.has(node)),
  );
  const tips = tree.tips.filter((tip) => clade.has(tip));
  const pad = Math.max(1, 50 / tree.tips.length);
  const [top, bottom] = [y(tips[0]) - pad, y(tips.at(-1)) + pad];
  const drawing = svg(
    "svg",
    { viewBox: "0 0 100 100", preserveAspectRatio: "none", "aria-hidden": "true" },
    svg("rect", { x: 0, y: top, width: 100, height: bottom - top }),
    svg("path", { d: outline(tree.shown) }),
    svg("path", {
      class: "lit",
      d: outline(tree.shown.filter((node) => inside.has(tree.parentInVector[node]))),
    }),
  );
  const label = `Where this conflict lies in ${whole.data.titles[0]}. Click for the whole trees.`;
  return button(drawing, onClick, { "aria-label": label, title: label });
}
